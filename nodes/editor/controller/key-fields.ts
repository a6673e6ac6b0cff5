import type { Chip } from '../../../lib/chips/chip';
import { inputSettingsOf } from '../../../lib/display/inputs/settings';
import type { Field } from '../form/description';
import { KEY_PRESS_FIELD } from './key-press-field';

const READ_KEYS: Field = {
  name: 'readKeys',
  label: 'Read keys',
  kind: 'checkbox',
  caption: 'Read the keys, and notice a chip that has gone',
  fallback: true,
  hint: 'Turn it off if DOUT is not wired. A key’s row is its KS line, and its column its K line.',
};

const SWITCHES: Field = {
  name: 'switches',
  label: 'Wired switches',
  kind: 'text',
  placeholder: 'none',
  hint: 'Those of SW1 to SW4 that are wired, such as 1 3. They are one more row, and down while high.',
};

/** A chip's own settings that have their fields here. */
export const OWN_KEY_SETTINGS = [READ_KEYS.name, SWITCHES.name, 'encoderFormat'];

export function keyFields({ inputs, ownSettings }: Chip): Field[] {
  if (!inputs) return [];
  const { debounceMs, holdMs, repeatMs, countsPerDetent, encoderFormat, powerCheck } =
    inputSettingsOf(inputs);
  const keys: Field[] = [
    KEY_PRESS_FIELD,
    {
      name: 'keyNames',
      label: 'Key names',
      kind: 'table',
      columns: [
        {
          key: 'row',
          label: 'Row',
          kind: 'number',
          placeholder: `1–${inputs.keyRows}`,
          narrow: true,
        },
        {
          key: 'column',
          label: 'Column',
          kind: 'number',
          placeholder: `1–${inputs.keyColumns}`,
          narrow: true,
        },
        { key: 'name', label: 'Name', kind: 'text' },
      ],
      hint: 'Its events and menus know a key by this name.',
    },
    {
      name: 'debounceMs',
      label: 'Debounce',
      kind: 'number',
      unit: 'ms',
      placeholder: debounceMs.fallback,
      hint: 'Raise it if one press counts twice.',
    },
    {
      name: 'holdMs',
      label: 'Hold after',
      kind: 'number',
      unit: 'ms',
      placeholder: holdMs.fallback,
      hint: 'A key that is down this long sends “hold”. 0 turns hold and repeat off.',
    },
    {
      name: 'repeatMs',
      label: 'Repeat every',
      kind: 'number',
      unit: 'ms',
      placeholder: repeatMs.fallback,
      hint: 'After that, it sends “repeat” this often.',
    },
  ];
  const several = inputs.encoders > 1;
  const knobs: Field[] = [
    {
      name: 'encoders',
      label: 'Wired knobs',
      kind: 'text',
      placeholder: 'all',
      hint: `Type ${several ? 'their numbers, such as 1 3, or ' : ''}none. One that is not wired can count by itself.`,
    },
    {
      name: 'reversedEncoders',
      label: 'Reversed knobs',
      kind: 'text',
      placeholder: 'none',
      hint: 'The number of each knob that counts the wrong way round, such as 1.',
    },
    {
      name: 'countsPerDetent',
      label: 'Knob counts',
      kind: 'number',
      unit: 'for each click',
      placeholder: countsPerDetent.fallback,
      hint: 'If one click of a rotary encoder moves 2 or 4 steps, enter that number.',
    },
    {
      name: 'encoderFormat',
      label: 'Count format',
      kind: 'select',
      choices: [
        { value: 'magnitude', label: 'direction and count' },
        { value: 'twosComplement', label: 'two’s complement' },
      ],
      fallback: encoderFormat.fallback,
      hint: 'Take two’s complement if one click to the left moves 7 steps.',
    },
  ];
  const power: Field = {
    name: 'powerCheck',
    label: 'Power check',
    kind: 'checkbox',
    caption: 'A data line that stays low means no power',
    fallback: powerCheck.fallback,
    hint: 'Turn it off only if a resistor or a level shifter holds that line low.',
    shownIf: ({ bridge }) => Boolean(bridge),
  };
  const own = [READ_KEYS, SWITCHES].filter(({ name }) =>
    ownSettings.some((one) => one.name === name),
  );
  return [...own, ...(inputs.keyRows ? keys : []), ...(inputs.encoders ? knobs : []), power];
}
