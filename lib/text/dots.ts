/** A 5×7 pattern: seven row numbers from the top, with bit 4 leftmost. */
export type Dots = readonly number[];

export const DOT_COLUMNS = 5;
export const DOT_ROWS = 7;
export const FULL_ROW = 0b11111;

export const BLANK_DOTS: Dots = new Array<number>(DOT_ROWS).fill(0);
export const SOLID_DOTS: Dots = new Array<number>(DOT_ROWS).fill(FULL_ROW);

export function isLit(dots: Dots, row: number, column: number): boolean {
  return ((dots[row] >> (DOT_COLUMNS - 1 - column)) & 1) === 1;
}

export function drawDots(lit: (row: number, column: number) => boolean): Dots {
  return BLANK_DOTS.map((_, row) => {
    let bits = 0;
    for (let column = 0; column < DOT_COLUMNS; column++) {
      bits = (bits << 1) | Number(lit(row, column));
    }
    return bits;
  });
}

/** From seven strings of `#` and `.`. */
export function dotsFromPattern(pattern: readonly string[]): Dots {
  return drawDots((row, column) => pattern[row][column] === '#');
}

export function toPattern(dots: Dots): string[] {
  return dots.map((row) =>
    row.toString(2).padStart(DOT_COLUMNS, '0').replaceAll('0', '.').replaceAll('1', '#'),
  );
}

/** Five column numbers from the left, with bit 0 on top. */
export function toColumns(dots: Dots): number[] {
  return Array.from({ length: DOT_COLUMNS }, (_, column) =>
    dots.reduce((bits, _row, row) => bits | (Number(isLit(dots, row, column)) << row), 0),
  );
}

/** The same number for the same pattern. */
export function shapeOf(dots: Dots): number {
  return dots.reduce((shape, row) => shape * (FULL_ROW + 1) + row, 0);
}
