import { times } from '../../../lib/base/lists';
import { variantOf, type Chip } from '../../../lib/chips/chip';
import { GENERAL_SETTINGS } from '../../../lib/display/general-settings';
import { REVERSE } from '../../../lib/glass/settings';
import type { Field } from '../form/description';
import { derivedDefault } from './derived-default';
import { romFields } from './rom-fields';

const MULTIPLEX_NAMES: Record<number, string | undefined> = { 2: 'duplex', 3: 'triplex' };

function gridFields(chip: Chip): Field[] {
  const { least, most, usual = most } = chip.grids;
  if (chip.glass.kind === 'dots') {
    const hint =
      least === most
        ? 'How many character positions your glass has, in use or not.'
        : 'All the positions on the tube, with any that hold only symbols. Fewer are brighter.';
    const placeholder = derivedDefault(chip, 'grids');
    return [{ name: 'grids', label: 'Grids', kind: 'number', placeholder, hint }];
  }
  const choices = times(most - least + 1, (index) => {
    const value = least + index;
    const name = MULTIPLEX_NAMES[value];
    const { glass } = variantOf(chip, { grids: value });
    const outputs = glass.kind === 'segments' ? ` of ${glass.segments} segments` : '';
    return { value, label: name ? `${name}, ${value} grids` : `${value} grids${outputs}` };
  });
  const hint = 'The board’s wiring decides this. If digits are missing, try another.';
  return [{ name: 'grids', label: 'Grids', kind: 'select', choices, fallback: usual, hint }];
}

export const REFRESH_FIELD: Field = {
  name: 'refresh',
  label: 'Refresh every',
  kind: 'number',
  unit: 'seconds',
  placeholder: GENERAL_SETTINGS.refresh.fallback,
  hint: 'Sends everything again, so the display recovers from a power cut. 0 is never.',
};

/** What makes a salvaged display read properly. */
export function glassFields(chip: Chip): Field[] {
  return [
    {
      name: 'offset',
      label: 'Offset',
      kind: 'number',
      placeholder: 0,
      hint: 'Positions to skip before the text. Raise it if the first characters are missing.',
    },
    {
      name: 'reverse',
      label: 'Reverse',
      kind: 'checkbox',
      caption: 'Turn the text around if it reads backwards',
      fallback: REVERSE.fallback,
    },
    ...gridFields(chip),
    ...(chip.glass.kind === 'dots' ? romFields(chip.glass) : []),
    REFRESH_FIELD,
  ];
}
