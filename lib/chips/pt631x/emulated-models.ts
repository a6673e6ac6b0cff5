export type Pt631xModel = 'pt6311' | 'pt6312' | 'pt6315';

/** What sets one chip apart, as the emulator reads the datasheets. The driver has its own table. */
export interface EmulatedModel {
  /** By the mode command's low bits. Power-on selects the last, which has the most grids. */
  gridsByMode: readonly number[];
  /** The high-voltage pins, which grids and segments share. */
  outputs: number;
  mostSegments: number;
  bytesPerGrid: number;
  /** KS lines. */
  keyRows: number;
  /** K lines. */
  keyColumns: number;
  switches: number;
  leds: number;
  ledsLitAtPowerOn: boolean;
}

export const EMULATED_MODELS: Record<Pt631xModel, EmulatedModel> = {
  pt6311: {
    gridsByMode: [8, 8, 8, 8, 8, 8, 8, 8, 9, 10, 11, 12, 13, 14, 15, 16],
    outputs: 28,
    mostSegments: 20,
    bytesPerGrid: 3,
    keyRows: 12,
    keyColumns: 4,
    switches: 4,
    leds: 5,
    ledsLitAtPowerOn: false,
  },
  // Sibling (PT6311): everything but the modes and these sizes.
  pt6312: {
    gridsByMode: [4, 5, 6, 7, 8, 9, 10, 11],
    outputs: 22,
    mostSegments: 16,
    bytesPerGrid: 2,
    keyRows: 6,
    keyColumns: 4,
    switches: 4,
    leds: 4,
    // Assumed: the siblings differ, and this is the worse case.
    ledsLitAtPowerOn: true,
  },
  pt6315: {
    gridsByMode: [4, 5, 6, 7, 8, 9, 10, 11, 12, 12, 12, 12, 12, 12, 12, 12],
    outputs: 28,
    mostSegments: 24,
    bytesPerGrid: 3,
    keyRows: 16,
    keyColumns: 2,
    switches: 0,
    leds: 4,
    ledsLitAtPowerOn: true,
  },
};
