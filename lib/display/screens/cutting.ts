import { textOf, type Cell } from '../../text/cell';
import type { Overflow } from '../messages/style';

/** The part that gives a number its size, then its decimals and a unit. */
const LONE_NUMBER =
  /^(\s*[-+]?(?:\d+(?:[.,]\d+)?e[-+]?\d+|[1-9]\d*))(?:[.,]\d+)?(?: ?[°%]\p{L}?| \p{L}{1,3})?$/iu;

/** A number that would lose whole digits to a cut would read as another, so it scrolls instead. */
export function overflowOf(cells: readonly Cell[], width: number, asked: Overflow): Overflow {
  if (asked !== 'cut') return asked;
  const [, size = ''] = LONE_NUMBER.exec(textOf(cells)) ?? [];
  return size.length > textOf(cells.slice(0, width)).length ? 'scroll' : 'cut';
}
