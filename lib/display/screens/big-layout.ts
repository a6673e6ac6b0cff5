import { filled, times } from '../../base/lists';
import { BIG_NUMBER, bigColumnsOf, type BigColumn } from '../../text/big-digits';
import { BLANK_CELL, type Cell } from '../../text/cell';
import type { Region, TextContent } from './region';
import type { Screen } from './screen';
import { indentOf, padTo, type Typesetter } from './typesetter';

/** A row whose big digits fill the next row too, or the one before. */
export interface BigLayout {
  region: Region & { content: TextContent };
  lines: Cell[][];
  /** The other regions, moved out of the digits' way. */
  others: Region[];
}

function hasBigDigits(region: Region): region is BigLayout['region'] {
  return region.content.kind === 'text' && BIG_NUMBER.test(region.content.text);
}

function isBlankText({ content }: Region): boolean {
  return content.kind === 'text' && content.text.trim() === '';
}

/** Undefined where the digits are to be plain: on one row, without glyphs, or for want of room. */
export function layOutBig({ regions }: Screen, typesetter: Typesetter): BigLayout | undefined {
  const { rows, width, canShow } = typesetter.face;
  const [region, ...more] = regions.filter(hasBigDigits);
  // A sliver of a bar is in no ROM, so it tells of glyph RAM.
  if (!region || more.length > 0 || rows !== 2 || !canShow('▏')) return undefined;
  const others = regions.filter((other) => other !== region && !isBlankText(other));
  const isWholeRow = (other: Region): boolean => other.width === width;
  if (![region, ...others].every(isWholeRow)) return undefined;

  const pieces = region.content.text
    .trimEnd()
    .split(BIG_NUMBER)
    .map((text, index): BigColumn[] => {
      if (index % 2 === 1) return bigColumnsOf(text);
      const cells = typesetter.cellsOf({ ...region.content, text });
      return cells.map((cell) => (region.row === 0 ? [cell, BLANK_CELL] : [BLANK_CELL, cell]));
    });
  const columns = pieces.flat();
  const { align } = typesetter.styleOf(region.content);
  const indent = others.length && align === 'center' ? 0 : indentOf(columns.length, width, align);
  const before = indent + pieces[0].length;
  const after = indent + columns.length - pieces[pieces.length - 1].length + 1;
  const free =
    before - 1 > width - after
      ? { column: 0, width: before - 1 }
      : { column: after, width: width - after };
  if (columns.length > width || (others.length > 0 && free.width < 1)) return undefined;

  const lines = times(rows, (row) =>
    padTo(width, [...filled(indent, BLANK_CELL), ...columns.map((column) => column[row])]),
  );
  return { region, lines, others: others.map((other) => ({ ...other, ...free })) };
}
