import { times } from '../../base/lists';
import { BLANK_CELL, type Cell } from '../../text/cell';
import type { TextStyle } from '../messages/style';
import type { Area } from '../messages/update';
import { padTo, type Typesetter } from './typesetter';
import { wrapWords } from './wrap';

/** The round of stops that moving text makes. */
export interface Animation {
  stops: number;
  /** When it leaves this one, all of the text has been shown. */
  lastStop: number;
  secondsAt(stop: number): number;
  /** A line for each row that it fills. */
  linesAt(stop: number): (readonly Cell[])[];
}

/** `cells` are wider than `width`. */
export function scrollAnimation(
  cells: readonly Cell[],
  width: number,
  style: TextStyle,
): Animation {
  const lastStop = cells.length - width;
  const bounces = style.overflow === 'bounce';
  const loop = cells.length + style.scrollGap;
  const step = 1 / style.scrollSpeed;
  return {
    stops: bounces ? 2 * lastStop : loop,
    lastStop,
    secondsAt: (stop) =>
      stop === 0 || stop === lastStop ? Math.max(step, style.scrollPause) : step,
    linesAt(stop) {
      const start = bounces ? lastStop - Math.abs(lastStop - stop) : stop;
      return [times(width, (column) => cells[(start + column) % loop] ?? BLANK_CELL)];
    },
  };
}

export function pageAnimation(
  cells: readonly Cell[],
  area: Area,
  height: number,
  { align, pageTime }: TextStyle,
  typesetter: Typesetter,
): Animation {
  const lines = wrapWords(cells, area.width);
  const stops = Math.ceil(lines.length / height);
  const lineAt = (index: number): Cell[] => {
    const line = lines[index] ?? [];
    return typesetter.fit(line, area, align) ?? padTo(area.width, line);
  };
  return {
    stops,
    lastStop: stops - 1,
    secondsAt: () => pageTime,
    linesAt: (stop) => times(height, (row) => lineAt(stop * height + row)),
  };
}
