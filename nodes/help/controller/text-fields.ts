import { glyphSlotsOf, type Chip } from '../../../lib/chips/chip';
import { propertyList, type Property } from '../markup';

const GLYPH_EXAMPLE = `{
  "text": "Go :up:",
  "glyphs": {
    "up": [
      "..#..",
      ".###.",
      "#.#.#",
      "..#..",
      "..#..",
      "..#..",
      "....."
    ]
  }
}`;

function textHint({ glass }: Chip): string {
  if (glass.kind === 'segments') return 'A point or a comma joins the digit before it.';
  if (glass.rows === 1) return 'Further lines follow after a space.';
  return 'Split the rows with a line end, or give an array, where <code>null</code> keeps a row.';
}

function iconHint(chip: Chip): string {
  return glyphSlotsOf(chip)
    ? ' Accents, emoji and icons such as <code>:bell:</code> just work.'
    : '';
}

function glyphs(chip: Chip): Property | undefined {
  const slots = glyphSlotsOf(chip);
  if (slots === 0) return undefined;
  return {
    name: 'glyphs',
    type: 'object',
    text: `Your own characters, by name. <code>:name:</code> in the text shows one. A pattern is 7
      strings of 5 dots, or the row numbers from an LCD character generator. A row can show
      ${slots} different ones at once.<pre>${GLYPH_EXAMPLE}</pre>`,
  };
}

export function textFields(chip: Chip): string {
  const rows = chip.glass.kind === 'dots' ? chip.glass.rows : 1;
  return propertyList([
    {
      name: 'text',
      type: 'string | number | array',
      text: `What to show. ${textHint(chip)}${iconHint(chip)}`,
    },
    {
      name: 'row',
      type: 'number',
      text: rows > 1 ? `Replaces only this row, 1 to ${rows}.` : 'Always 1: there is one row.',
    },
    { name: 'column', type: 'number', text: 'Writes from this column on, and keeps the rest.' },
    { name: 'width', type: 'number', text: 'Writes only this many columns, and keeps the rest.' },
    {
      name: 'align',
      type: 'string',
      text: '<code>left</code>, <code>center</code> or <code>right</code>.',
    },
    {
      name: 'overflow',
      type: 'string',
      text: `What long text does: <code>scroll</code>, <code>bounce</code>, <code>wrap</code> or
        <code>cut</code>.`,
    },
    {
      name: 'shorter',
      type: 'string | array',
      text: 'If the last row is too long, the first of these texts that fits replaces it.',
    },
    {
      name: 'rewind',
      type: 'boolean',
      text: '<code>true</code> scrolls this text from its start.',
    },
    {
      name: 'bar',
      type: 'number | object',
      text: `A percentage, or <code>{value, min, max, row, column, width}</code>. Without a place,
        it takes the room that the text leaves.`,
    },
    {
      name: 'sparkline',
      type: 'array | object',
      text: 'Numbers, or <code>{values, min, max, row, column, width}</code>. Each takes a cell.',
    },
    { name: 'clear', type: 'boolean', text: '<code>true</code> empties the screen.' },
    glyphs(chip),
    {
      name: 'plain',
      type: 'boolean',
      text: '<code>true</code> shows <code>:name:</code> as typed, not as a picture.',
    },
    {
      name: 'standIns',
      type: 'boolean',
      text: '<code>true</code> shows a blank or a short word for an icon that cannot be drawn.',
    },
  ]);
}
