import { times } from '../../base/lists';
import { setting, valueOf, type SavedSettings } from '../../base/setting';
import { toWord } from '../../base/values/decode';
import {
  indexOf,
  listOf,
  objectOf,
  optional,
  wordsOf,
  type Reader,
} from '../../base/values/readers';
import { refuse, refuseUnsupported } from '../../base/values/refuse';
import { DIGIT_KINDS, type DigitKind } from '../../text/segment-font';

/** One segment output on one grid, both from 0. */
export interface Anode {
  grid: number;
  segment: number;
}

export interface SegmentDigit {
  kind: DigitKind;
  /** In the order of `SEGMENT_NAMES[kind]`. Undefined where the glass lacks one. */
  segments: (Anode | undefined)[];
  point?: Anode;
  colon?: Anode;
}

const DIGITS_A_GRID = 3;
const OUTPUTS_A_DIGIT = 8;
const MOST_DIGITS = 16;

/** Three 7-segment digits a grid, each with a point. The outputs left over are symbols. */
function defaultSegmentMap(grids: number): SegmentDigit[] {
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

export function isAmong(anodes: readonly Anode[], { grid, segment }: Anode): boolean {
  return anodes.some((other) => other.grid === grid && other.segment === segment);
}

export function spellAnode({ grid, segment }: Anode): string {
  return `${grid + 1}:${segment + 1}`;
}

/** `7` on the digit's own grid, `2:7` on grid 2, or `-` for none. */
function anodeReader(ownGrid: number, grids: number, segments: number): Reader<Anode | undefined> {
  return (value, field) => {
    const word = toWord(value);
    if (word === '-') return undefined;
    const [, grid, segment = value] = /^(\d+):(\d+)$/.exec(word ?? '') ?? [];
    return {
      grid: grid === undefined ? ownGrid : indexOf(grids)(grid, field),
      segment: indexOf(segments)(segment, field),
    };
  };
}

function digitReader(grids: number, outputs: number): Reader<SegmentDigit> {
  const asGiven: Reader<unknown> = (value) => value;
  const readLine = objectOf({
    grid: indexOf(grids),
    segments: asGiven,
    point: asGiven,
    colon: asGiven,
  });
  return (value, field) => {
    const line = readLine(value, field);
    const readAnode = anodeReader(line.grid, grids, outputs);
    const segments = wordsOf(readAnode, outputs)(line.segments, `${field}.segments`);
    const kind = DIGIT_KINDS.find((count) => count === segments.length);
    if (!kind) return refuse(`${field}.segments`, line.segments, '7, 14 or 16 outputs, from a on');
    const point = optional(readAnode)(line.point, `${field}.point`);
    return { kind, segments, point, colon: optional(readAnode)(line.colon, `${field}.colon`) };
  };
}

export function readSegmentMap(
  saved: SavedSettings,
  grids: number,
  outputs: number,
): SegmentDigit[] {
  const readMap = listOf(digitReader(grids, outputs), MOST_DIGITS);
  const map = valueOf(setting('segmentMap', readMap, []), saved);
  const used: Anode[] = [];
  map.forEach((digit, index) => {
    for (const anode of anodesOf(digit)) {
      if (isAmong(used, anode)) {
        refuseUnsupported(
          `segmentMap[${index + 1}]`,
          spellAnode(anode),
          'that output is used twice',
        );
      }
      used.push(anode);
    }
  });
  return map.length ? map : defaultSegmentMap(grids);
}
