import { byteFrame } from '../../frame';
import type { Settings } from '../../settings/settings';
import { characterDriver } from '../character-driver';
import type { Driver } from '../driver';
import { addressedRam, BYTE_CELL, OKI_GLYPH_CELL } from '../ram-writer';

const DCRAM = 0x20;
const CGRAM = 0x40;
const ADRAM = 0x60;
const PORTS = 0x80;
const DUTY = 0xa0;
const DIGITS = 0xc0;
const LIGHTS = 0xe0;
const LIGHTS_L = 0x01;
const LIGHTS_H = 0x02;

export function createDriver({ grids }: Settings): Driver {
  return characterDriver({
    // K is 1 for 9 digits, and wraps round to 0 for 24.
    configure: [byteFrame(DIGITS | ((grids - 8) % 16))],
    lights: {
      on: byteFrame(LIGHTS),
      off: byteFrame(LIGHTS | LIGHTS_L),
      test: byteFrame(LIGHTS | LIGHTS_H),
    },
    duty: (value) => byteFrame(DUTY | value),
    ports: (mask) => byteFrame(PORTS | mask),
    rows: [
      {
        glyphs: addressedRam(CGRAM, OKI_GLYPH_CELL),
        codes: addressedRam(DCRAM, BYTE_CELL),
        symbols: addressedRam(ADRAM, BYTE_CELL),
      },
    ],
  });
}
