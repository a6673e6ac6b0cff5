import type { DotMatrix } from '../chips/chip';
import { times } from '../lists';
import type { Settings } from '../settings/settings';
import { DOT_COLUMNS, DOT_ROWS } from '../text/dots';
import { lampAt, type Lamp } from './lamp';

export const DOTS_A_CELL = DOT_COLUMNS * DOT_ROWS;

/** A cell's outputs are its 35 dots, row by row, and then its symbol bits. */
export function symbolLamp(row: number, grid: number, bit: number): Lamp {
  return lampAt(row, grid, DOTS_A_CELL + bit);
}

/** Which positions hold the text's columns, from left to right. */
export function textPositions({
  digits,
  offset,
  reverse,
}: Pick<Settings, 'digits' | 'offset' | 'reverse'>): number[] {
  return times(digits, (column) => offset + (reverse ? digits - 1 - column : column));
}

/** Where things are on one dot-matrix glass. */
export class DotWiring {
  readonly textGrids: number[];
  /** By row, grid and bit. */
  readonly symbolLamps: Lamp[][][];

  constructor(
    readonly matrix: DotMatrix,
    readonly settings: Settings,
  ) {
    this.textGrids = textPositions(settings);
    this.symbolLamps = times(matrix.rows, (row) =>
      times(settings.grids, (grid) =>
        times(matrix.symbolBits, (bit) => symbolLamp(row, grid, bit)),
      ),
    );
  }
}
