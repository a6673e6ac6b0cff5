import { times } from '../lists';
import type { DigitKind } from '../text/segment-font';

/** One segment output on one grid, both from 0. */
export interface Anode {
  grid: number;
  segment: number;
}

export interface SegmentDigit {
  kind: DigitKind;
  /** In the order of `SEGMENT_NAMES[kind]`. */
  segments: Anode[];
  point?: Anode;
  colon?: Anode;
}

const DIGITS_A_GRID = 3;
const OUTPUTS_A_DIGIT = 8;

/** Three 7-segment digits a grid, each with a point. The outputs left over are symbols. */
export function defaultSegmentMap(grids: number): SegmentDigit[] {
  return times(grids * DIGITS_A_GRID, (digit) => {
    const grid = Math.floor(digit / DIGITS_A_GRID);
    const first = (digit % DIGITS_A_GRID) * OUTPUTS_A_DIGIT;
    const segments = times(7, (index) => ({ grid, segment: first + index }));
    return { kind: 7, segments, point: { grid, segment: first + 7 } };
  });
}

export function anodesOf({ segments, point, colon }: SegmentDigit): Anode[] {
  return [...segments, point, colon].filter((anode) => anode !== undefined);
}
