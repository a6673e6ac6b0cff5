import { times } from '../../base/lists';

/**
 * Without a diode at each key, three corners of a rectangle make the fourth read as down. Nothing
 * tells which is false, so no corner of a whole rectangle counts unless it was down before.
 */
export function withoutPhantoms(
  pressed: readonly boolean[],
  before: readonly boolean[],
  rows: number,
  columns: number,
): boolean[] {
  const isDown = (row: number, column: number): boolean => pressed[row * columns + column];
  const othersThan = (own: number, count: number): number[] =>
    times(count, (index) => index).filter((index) => index !== own);
  return pressed.map((down, index) => {
    if (!down || before[index] || index >= rows * columns) return down;
    const [row, column] = [Math.floor(index / columns), index % columns];
    return !othersThan(row, rows).some(
      (far) =>
        isDown(far, column) &&
        othersThan(column, columns).some((side) => isDown(row, side) && isDown(far, side)),
    );
  });
}
