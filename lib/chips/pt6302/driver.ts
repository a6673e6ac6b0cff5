import { byteFrame } from '../../base/frame';
import { characterDriver, okiLights, okiRow } from '../character-driver';
import type { Driver } from '../driver';
import type { ChipSettings } from '../settings';

const RAM = { DCRAM: 0x10, CGRAM: 0x20, ADRAM: 0x30 };
const PORTS = 0x40;
const DUTY = 0x50;
const DIGITS = 0x60;
const LIGHTS = 0x70;

export function createDriver({ grids }: ChipSettings): Driver {
  return characterDriver({
    // K is 1 for 9 digits, and wraps round to 0 for 16.
    configure: [byteFrame(DIGITS | (grids % 8))],
    lights: okiLights(LIGHTS),
    duty: (value) => byteFrame(DUTY | value),
    ports: (mask) => byteFrame(PORTS | mask),
    rows: [okiRow(RAM)],
  });
}
