import type { Chip } from '../../../lib/chips/chip';
import { GENERAL_SETTINGS } from '../../../lib/display/general-settings';
import { ALIGNMENTS, STYLE_SETTINGS } from '../../../lib/display/messages/style';
import { choicesOf, type Field } from '../form/description';
import { derivedDefault } from './derived-default';

export function digitsField(chip: Chip): Field {
  return {
    name: 'digits',
    label: 'Digits',
    kind: 'number',
    placeholder: derivedDefault(chip, 'digits'),
    hint: 'How many characters fit across your display.',
  };
}

/** What nearly everyone sets. */
export function displayFields(chip: Chip): Field[] {
  return [
    {
      name: 'brightness',
      label: 'Brightness',
      kind: 'number',
      unit: '%',
      placeholder: GENERAL_SETTINGS.brightness.fallback,
      hint: chip.dimming
        ? 'At the start, until a message changes it. 0 is dark.'
        : 'This chip cannot dim: 0 is dark, and anything more is lit.',
    },
    {
      name: 'align',
      label: 'Align',
      kind: 'select',
      choices: choicesOf(ALIGNMENTS),
      fallback: STYLE_SETTINGS.align.fallback,
      hint: 'Where short text sits, unless a message says otherwise.',
    },
  ];
}
