import type { Chip, DotMatrix, Segmented } from '../../../lib/chips/chip';
import type { Column, Field } from '../form/description';

const NAME: Column = { key: 'name', label: 'Name', kind: 'text' };
const GRID: Column = { key: 'grid', label: 'Grid', kind: 'number', narrow: true };

const USE = 'Then {"symbols": {"name": true}} lights it.';

const segmentFields = ({ defaultMap }: Segmented): Field[] => [
  {
    name: 'segmentMap',
    label: 'Segment map',
    kind: 'table',
    numberedAs: 'Digit',
    columns: [
      GRID,
      {
        key: 'segments',
        label: 'Outputs, from segment a on',
        kind: 'text',
        placeholder: '1 2 3 4 5 6 7',
      },
      { key: 'point', label: 'Point', kind: 'number', narrow: true },
      { key: 'colon', label: 'Colon', kind: 'number', narrow: true },
    ],
    hint: `Empty means ${defaultMap ? 'the usual board’s digit on each grid' : 'three 7-segment digits a grid'}. A digit has 7, 14 or 16 outputs: 2:5 is SEG5 on grid 2, and - is one that the glass lacks. Repeat an output for joined strokes; one more is the centre dot.`,
  },
  {
    name: 'symbolNames',
    label: 'Symbol names',
    kind: 'table',
    columns: [NAME, GRID, { key: 'segments', label: 'Outputs', kind: 'text' }],
    hint: `Name a word or an icon on the glass. ${USE}`,
  },
];

function dotFields({ rows, symbolBits, glyphSlots }: DotMatrix): Field[] {
  const columns: Column[] = [NAME];
  if (rows > 1)
    columns.push({ key: 'row', label: 'Row', kind: 'number', placeholder: '1', narrow: true });
  columns.push(GRID, {
    key: 'bit',
    label: 'Mark',
    kind: 'number',
    placeholder: `1–${symbolBits}`,
    narrow: true,
  });
  if (glyphSlots)
    columns.push({ key: 'dots', label: 'Or dots', kind: 'text', placeholder: '1–35' });
  const icons = glyphSlots
    ? ' On a grid without text, icons are wired to dots, which count row by row.'
    : '';
  const hint = `Name a mark beside a digit. ${USE}${icons}`;
  return [{ name: 'symbolNames', label: 'Symbol names', kind: 'table', columns, hint }];
}

export function symbolFields({ glass }: Chip): Field[] {
  return glass.kind === 'dots' ? dotFields(glass) : segmentFields(glass);
}
