import type { DotMatrix } from '../../../lib/chips/chip';
import { ROM_NAMES } from '../../../lib/text/rom';
import type { Field } from '../form/description';

const ROM_LABELS: Record<string, string | undefined> = {
  ascii: 'ASCII',
  jis: 'JIS, with katakana',
  'msm9202-01': 'MSM9202-01',
  'pt6302-001': 'PT6302-001',
  futaba: 'Futaba',
  none: 'none',
};

export function romFields({ defaultRom, glyphSlots }: DotMatrix): Field[] {
  const lastResort = glyphSlots
    ? `“none” works on any chip, with up to ${glyphSlots - 1} different characters in a row, and the space.`
    : '“none” uses only the table below.';
  return [
    {
      name: 'rom',
      label: 'Character set',
      kind: 'select',
      choices: ROM_NAMES.map((value) => ({ value, label: ROM_LABELS[value] ?? value })),
      fallback: defaultRom,
      hint: `If the wrong letters appear, try another. ${lastResort}`,
    },
    {
      name: 'romTable',
      label: 'Own characters',
      kind: 'table',
      columns: [
        { key: 'code', label: 'Hex code', kind: 'hex', narrow: true },
        { key: 'characters', label: 'Characters', kind: 'text' },
      ],
      hint: 'Adds to the set or corrects it. If your chip has Ä, Ö and Ü from code 80 on, enter 80 and ÄÖÜ.',
    },
  ];
}
