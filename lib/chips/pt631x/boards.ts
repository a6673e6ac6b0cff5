import { times } from '../../base/lists';
import type { SavedSettings } from '../../base/setting';
import type { Chip } from '../chip';
import type { Model } from './models';

// Outputs as in the setting segmentMap: a to f, g1, g2, h to n, and the centre dot if there is one.
const COMMON = '1 5 9 13 10 6 8 7 3 2 4 12 2 11 15';
const ET16312N = '7 3 15 11 14 2 16 1 5 6 4 12 6 13 9';
const KENWOOD = '2 6 13 15 14 7 9 8 3 4 5 10 11 12';
const LOW_SEVEN = '8 7 4 2 3 6 5';
const HIGH_SEVEN = '16 15 12 10 11 14 13';

const COMMON_STROKE_OUTPUTS = 13;
const COMMON_COLON = { grid: 4, output: 14 };
const COMMON_CENTRE = 15;

type Marks = Record<number, { point?: number; colon?: number } | undefined>;

/** A digit a grid, from `first` to `last`. `marks` are by grid. */
function digits(segments: string, first: number, last: number, marks: Marks = {}): SavedSettings[] {
  return times(Math.abs(last - first) + 1, (index) => {
    const grid = first + index * Math.sign(last - first);
    return { grid, segments, ...marks[grid] };
  });
}

/** The common starburst, as far as these outputs reach. With too few, seven segments and a point. */
export function defaultMapOf(grids: number, outputs: number): SavedSettings[] {
  if (outputs < COMMON_STROKE_OUTPUTS) {
    return digits('1 2 3 4 5 6 7', 1, grids).map((digit) => ({ ...digit, point: 8 }));
  }
  const segments = outputs < COMMON_CENTRE ? COMMON.replace(` ${COMMON_CENTRE}`, '') : COMMON;
  const { grid, output } = COMMON_COLON;
  return digits(segments, 1, grids, outputs < output ? {} : { [grid]: { colon: output } });
}

/** Names for a grid's outputs, from SG1 on. */
function symbols(grid: number, names: string): SavedSettings[] {
  return names.split(' ').map((name, index) => ({ name, grid, segments: String(index + 1) }));
}

const KENWOOD_SYMBOLS = [
  ...symbols(1, 'resume s1 s2 s3 s4 intro prog pbc audio dvd vcd video cd mp3'),
  ...Object.entries({ sec: 2, min: 4, hour: 6, track: 7, chap: 8, title: 10, group: 11 }).flatMap(
    ([name, grid]) => symbols(grid, name),
  ),
  ...symbols(12, 'play pause lock random repeat one all a b'),
];

export const BOARDS: Record<Model['id'], Chip['boards']> = {
  pt6311: [
    { name: 'Eight starburst digits, GR1 on the left', settings: {} },
    {
      name: 'AOTOM 20070-1A04: eight starburst digits',
      settings: {
        segmentMap: digits(COMMON, 8, 1, {
          7: { point: 14, colon: 16 },
          5: { colon: 14 },
          3: { point: 16, colon: 14 },
        }),
      },
    },
    {
      name: 'Kenwood DVF-3070: ten starburst digits',
      settings: {
        grids: 12,
        segmentMap: digits(KENWOOD, 11, 2, { 6: { colon: 16 }, 4: { colon: 16 } }),
        symbolNames: KENWOOD_SYMBOLS,
      },
    },
  ],
  pt6312: [
    { name: 'Six starburst digits, GR1 on the left', settings: {} },
    {
      name: 'DVD panel with an ET16312N: starburst digits',
      settings: { segmentMap: digits(ET16312N, 1, 6, { 3: { colon: 10 }, 5: { colon: 10 } }) },
    },
    {
      name: 'DVD panel with six 7-segment digits on four grids',
      settings: {
        grids: 4,
        segmentMap: [
          ...digits(LOW_SEVEN, 1, 2),
          { grid: 3, segments: HIGH_SEVEN },
          { grid: 3, segments: LOW_SEVEN, colon: '4:1' },
          { grid: 4, segments: HIGH_SEVEN },
          { grid: 4, segments: LOW_SEVEN },
        ],
      },
    },
  ],
  pt6315: [{ name: 'Eight starburst digits, GR1 on the left', settings: {} }],
};
