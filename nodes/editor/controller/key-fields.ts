import type { Chip } from '../../../lib/chips/chip';
import { inputSettingsOf } from '../../../lib/display/inputs/settings';
import type { Field } from '../form/description';

export function keyFields({ inputs }: Chip): Field[] {
  if (!inputs) return [];
  const { debounceMs, holdMs, repeatMs, countsPerDetent } = inputSettingsOf(inputs);
  const keys: Field[] = [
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
      hint: 'To find a key’s row and column, wire a debug node to the first output and press it.',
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
  const knob: Field = {
    name: 'countsPerDetent',
    label: 'Knob counts',
    kind: 'number',
    unit: 'for each click',
    placeholder: countsPerDetent.fallback,
    hint: 'If one click of a rotary encoder moves 2 or 4 steps, enter that number.',
  };
  return [...(inputs.keyRows ? keys : []), ...(inputs.encoders ? [knob] : [])];
}
