import { byteFrame } from '../../base/frame';
import { characterDriver, okiLights, okiRow } from '../character-driver';
import type { Driver } from '../driver';
import type { ChipSettings } from '../settings';

const RAM = { DCRAM: 0x20, CGRAM: 0x40, ADRAM: 0x60 };
const PORTS = 0x80;
const DUTY = 0xa0;
const DIGITS = 0xc0;
const LIGHTS = 0xe0;

export function createDriver({ grids }: ChipSettings): Driver {
  return characterDriver({
    // K is 1 for 9 digits, and wraps round to 0 for 24.
    configure: [byteFrame(DIGITS | ((grids - 8) % 16))],
    lights: okiLights(LIGHTS),
    duty: (value) => byteFrame(DUTY | value),
    ports: (mask) => byteFrame(PORTS | mask),
    rows: [okiRow(RAM)],
  });
}
