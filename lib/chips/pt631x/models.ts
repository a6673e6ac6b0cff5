/** How one chip of the family differs from the others. */
export interface Model {
  id: 'pt6311' | 'pt6312' | 'pt6315';
  name: string;
  grids: { least: number; most: number; usual: number };
  /** Some pins are either a grid or a segment, so the two counts add up to this. */
  outputs: number;
  /** The mode command for that many grids. */
  modeFor(grids: number): number;
  bytesPerGrid: number;
  /** KS lines. */
  keyRows: number;
  /** K lines. */
  keyColumns: number;
  switches: number;
  leds: number;
}

export const PT6311: Model = {
  id: 'pt6311',
  name: 'PT6311',
  grids: { least: 8, most: 16, usual: 8 },
  outputs: 28,
  modeFor: (grids) => (grids === 8 ? 0 : grids - 1),
  bytesPerGrid: 3,
  keyRows: 12,
  keyColumns: 4,
  switches: 4,
  leds: 5,
};

export const PT6312: Model = {
  id: 'pt6312',
  name: 'PT6312',
  // The most grids that leave it all 16 segments.
  grids: { least: 4, most: 11, usual: 6 },
  outputs: 22,
  modeFor: (grids) => grids - 4,
  bytesPerGrid: 2,
  keyRows: 6,
  keyColumns: 4,
  switches: 4,
  leds: 4,
};

export const PT6315: Model = {
  id: 'pt6315',
  name: 'PT6315',
  grids: { least: 4, most: 12, usual: 8 },
  outputs: 28,
  modeFor: (grids) => grids - 4,
  bytesPerGrid: 3,
  keyRows: 16,
  keyColumns: 2,
  switches: 0,
  leds: 4,
};

export function segmentCountOf({ outputs, bytesPerGrid }: Model, grids: number): number {
  return Math.min(outputs - grids, 8 * bytesPerGrid);
}
