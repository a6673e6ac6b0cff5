import { DOT_COLUMNS, DOT_ROWS } from '../text/dots';

/** One anode on one grid: the smallest thing that can be lit by itself. */
export type Lamp = number;

/** Lamps to light or put out. The others keep their state. */
export type LampChange = ReadonlyMap<Lamp, boolean>;

const MOST_GRIDS = 32;
const MOST_OUTPUTS = 64;

export function lampAt(row: number, grid: number, output: number): Lamp {
  return (row * MOST_GRIDS + grid) * MOST_OUTPUTS + output;
}

export function placeOf(lamp: Lamp): { row: number; grid: number; output: number } {
  const cell = Math.floor(lamp / MOST_OUTPUTS);
  return {
    row: Math.floor(cell / MOST_GRIDS),
    grid: cell % MOST_GRIDS,
    output: lamp % MOST_OUTPUTS,
  };
}

export const DOTS_A_CELL = DOT_COLUMNS * DOT_ROWS;

/** A cell's outputs are its 35 dots, row by row, and then its symbol bits. */
export function symbolLamp(row: number, grid: number, bit: number): Lamp {
  return lampAt(row, grid, DOTS_A_CELL + bit);
}

/** Bit n is set when the n-th of `lamps` is lit. */
export function litMask(lamps: readonly Lamp[], lit: ReadonlySet<Lamp>): number {
  if (lit.size === 0) return 0;
  return lamps.reduce((mask, lamp, bit) => mask | (Number(lit.has(lamp)) << bit), 0);
}

export function lampsInMask(lamps: readonly Lamp[], mask: number): Lamp[] {
  return lamps.filter((_, bit) => (mask >> bit) & 1);
}
