import { byteFrame } from '../../base/frame';
import { valueOf } from '../../base/setting';
import { characterDriver, okiLights, okiRow } from '../character-driver';
import type { InputPins } from '../chip';
import type { Driver } from '../driver';
import { ramFromStart } from '../ram-writer';
import type { ChipSettings } from '../settings';
import { switchQuery } from '../switch-data';
import { gridMasks } from './grid-map';
import { ROWS, withBlankRowB } from './rows';

const ROW_A = { DCRAM: 0x10, CGRAM: 0x20, ADRAM: 0x30 };
const ROW_B = { DCRAM: 0x90, CGRAM: 0xa0, ADRAM: 0xb0 };
const GCRAM = 0x40;
const DUTY = 0x50;
const DIGITS = 0x60;
const LIGHTS = 0x70;
const KEY_SCAN_STOP = 0xc0;
const KEY_DATA_OUTPUT = 0xd0;
const STANDBY = 0xf0;

/** Assumed: long enough for a 4 MHz crystal to start. The datasheet leaves it to the part. */
export const OSCILLATOR_START_MS = 10;

export function createDriver({ grids, saved }: ChipSettings): Driver {
  const gcram = gridMasks(saved, grids).flatMap((mask) => [
    mask & 0xff,
    (mask >> 8) & 0xff,
    mask >> 16,
  ]);
  const driver = characterDriver({
    // K is 1 for 9 digits, and wraps round to 0 for 24.
    configure: [byteFrame(GCRAM, ...gcram), byteFrame(DIGITS | ((grids - 8) % 16))],
    lights: okiLights(LIGHTS),
    // The bare CS pulse also ends a read that was cut off.
    standby: { enter: byteFrame(STANDBY), leave: { ...byteFrame(), pauseMs: OSCILLATOR_START_MS } },
    duty: (value) => byteFrame(DUTY | (value & 0b11), value >> 2),
    // Assumed: no write carries an address. Starting at 00 is right even if they do.
    rows: [okiRow(ROW_A, ramFromStart), okiRow(ROW_B, ramFromStart)],
  });
  return valueOf(ROWS, saved) === 1 ? withBlankRowB(driver, grids) : driver;
}

export const inputs: InputPins = {
  keyRows: 5,
  keyColumns: 6,
  encoders: 3,
  adcChannels: 0,
  stopScan: byteFrame(KEY_SCAN_STOP),
  switches: switchQuery(byteFrame(KEY_DATA_OUTPUT), 5 * 6, 3),
};
