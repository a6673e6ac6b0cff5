import { isBlankCell, trimEnd, type Cell } from '../../text/cell';

/** Breaks at spaces and after hyphens, and within a word only when it is wider than a line. */
export function wrapWords(cells: readonly Cell[], width: number): (readonly Cell[])[] {
  const lines: (readonly Cell[])[] = [];
  let start = 0;
  for (;;) {
    while (start < cells.length && isBlankCell(cells[start])) start++;
    if (start === cells.length) return lines;
    let end = Math.min(start + width, cells.length);
    const isBreak = (at: number): boolean =>
      at === cells.length || isBlankCell(cells[at]) || isHyphen(cells, at - 1);
    while (end > start && !isBreak(end)) end--;
    if (end === start) end = start + width;
    lines.push(trimEnd(cells.slice(start, end)));
    start = end;
  }
}

// A minus sign stays with its number.
function isHyphen(cells: readonly Cell[], at: number): boolean {
  return cells[at].character === '-' && /\p{L}/u.test(cells[at - 1]?.character ?? '');
}
