import { readFrame, type Frame } from '../../base/frame';
import { times } from '../../base/lists';
import type { InputPins } from '../chip';
import type { ChipState, Driver } from '../driver';
import { BYTE_CELL, changedAddresses } from '../ram-writer';
import { switchQuery } from '../switch-data';

const ALL_GRIDS = 0;
const FIRST_GRID = 1;
const DIMMING = 4;
const KEYSCAN_STOP = 5;
const SWITCH_DATA_OUTPUT = 6;
const AD_DATA_OUTPUT = 7;

export const MODE_BITS = 3;
export const DIMMING_BITS = 10;
export const SEGMENTS = 27;
const ALL_SEGMENTS = 2 ** SEGMENTS - 1;
const ADC_CHANNELS = 6;

/** The data from its lowest bit, then M0 to M2. Assumed: dimming has that order too. */
function modeFrame(mode: number, data = 0, dataBits = 0): Frame {
  const value = data | (mode << dataBits);
  const bits = dataBits + MODE_BITS;
  return { bytes: times(Math.ceil(bits / 8), (index) => (value >> (8 * index)) & 0xff), bits };
}

// The chip has no all-off or all-on command, so the duty and the latches stand in.
function dutyOf({ mode, duty }: ChipState): number {
  return mode === 'off' ? 0 : duty;
}

function latchesOf({ mode, segments }: ChipState): readonly number[] {
  return mode === 'test' ? segments.map(() => ALL_SEGMENTS) : segments;
}

function writeLatches(held: readonly number[] | undefined, wanted: readonly number[]): Frame[] {
  const grids = changedAddresses(held, wanted, BYTE_CELL);
  if (grids.length > 1 && wanted.every((latch) => latch === wanted[0])) {
    return [modeFrame(ALL_GRIDS, wanted[0], SEGMENTS)];
  }
  return grids.map((grid) => modeFrame(FIRST_GRID + grid, wanted[grid], SEGMENTS));
}

export const driver: Driver = (has, wants) => {
  const duty = dutyOf(wants);
  const dimming = has && dutyOf(has) === duty ? [] : [modeFrame(DIMMING, duty, DIMMING_BITS)];
  const latches = writeLatches(has && latchesOf(has), latchesOf(wants));
  return duty === 0 ? [...dimming, ...latches] : [...latches, ...dimming];
};

export const inputs: InputPins = {
  keyRows: 5,
  keyColumns: 5,
  encoders: 1,
  adcChannels: ADC_CHANNELS,
  stopScan: modeFrame(KEYSCAN_STOP),
  switches: switchQuery(modeFrame(SWITCH_DATA_OUTPUT), 5 * 5, 1),
  adc: {
    frames: [modeFrame(AD_DATA_OUTPUT), readFrame(ADC_CHANNELS * 8)],
    decode: (answer) => [...answer],
  },
};
