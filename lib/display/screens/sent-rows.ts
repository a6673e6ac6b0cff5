import { filled, times } from '../../base/lists';
import type { Face } from '../../glass/faces/face';
import { toPlainDigits } from '../../text/big-digits';
import type { Screen } from './screen';

/** A screen's texts as they were sent, with pieces in their columns. Graphs read as blanks. */
export function sentRowsOf({ regions }: Screen, { rows, width }: Face): string[] {
  return times(rows, (row) => {
    const here = regions.filter((region) => region.row === row);
    const cells = filled(width, ' ');
    for (const { column, width: room, content } of here) {
      const text = content.kind === 'text' ? toPlainDigits(content.text) : '';
      if (here.length === 1 && room === width) return text;
      const letters = [...text];
      const piece = times(room, (index) =>
        index < room - 1 ? (letters[index] ?? ' ') : letters.slice(index).join('') || ' ',
      );
      cells.splice(column, room, ...piece);
    }
    return cells.join('').trimEnd();
  });
}
