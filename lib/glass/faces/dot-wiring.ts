import { times } from '../../base/lists';
import type { DotMatrix } from '../../chips/chip';
import { DOT_COLUMNS, drawDots, isLit, type Dots } from '../../text/dots';
import { DOTS_A_CELL, lampAt, symbolLamp, type Lamp } from '../lamp';
import type { GlassSettings } from '../settings';

/** Where things are on one dot-matrix glass. */
export class DotWiring {
  readonly textGrids: number[];
  /** Grids without text, whose dots are wired to icons. Only named ones are ever lit. */
  readonly iconGrids: number[];
  /** By row, grid and bit. */
  readonly symbolLamps: Lamp[][][];

  constructor(
    readonly matrix: DotMatrix,
    readonly settings: GlassSettings,
  ) {
    this.textGrids = settings.textPositions;
    this.iconGrids = times(settings.symbolNames.length && settings.grids, (grid) => grid).filter(
      (grid) => !this.textGrids.includes(grid),
    );
    this.symbolLamps = times(matrix.rows, (row) =>
      times(settings.grids, (grid) =>
        times(matrix.symbolBits, (bit) => symbolLamp(row, grid, bit)),
      ),
    );
  }
}

export function dotsOfLamps(row: number, grid: number, lit: ReadonlySet<Lamp>): Dots {
  return drawDots((dotRow, column) => lit.has(lampAt(row, grid, dotRow * DOT_COLUMNS + column)));
}

export function lampsOfDots(row: number, grid: number, dots: Dots): Lamp[] {
  return times(DOTS_A_CELL, (dot) => dot)
    .filter((dot) => isLit(dots, Math.floor(dot / DOT_COLUMNS), dot % DOT_COLUMNS))
    .map((dot) => lampAt(row, grid, dot));
}
