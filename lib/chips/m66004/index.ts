import type { Chip } from '../chip';
import { commands } from './commands';
import { createDriver, DIGIT_TIME } from './driver';
import { M66004Emulator } from './emulator';
import { wiring } from './wiring';

// Assumed: the oscillator runs at 455 kHz or more, so its 6 busy periods take 13.2 µs at most.
const BUSY_US = 14;

export const m66004: Chip = {
  id: 'm66004',
  name: 'M66004',
  maker: 'Mitsubishi',
  bus: {
    msbFirst: true,
    csActiveHigh: false,
    halfClockNs: 250,
    byteGapUs: BUSY_US,
    csHoldUs: 1,
    csGapUs: BUSY_US,
    hasResetPin: true,
    startUpMs: 1,
  },
  glass: {
    kind: 'dots',
    look: 'tube',
    rows: 1,
    symbolBits: 1,
    glyphSlots: 16,
    firstGlyphCode: 0x90,
    defaultRom: 'jis',
    // Every other code is a command or a glyph.
    isRomCode: (code) => (code >= 0x20 && code <= 0x7f) || (code >= 0xa0 && code <= 0xdf),
  },
  grids: { least: 9, most: 16 },
  modes: ['on', 'off', 'test'],
  dimming: { dimmest: 0, brightest: 7, highest: 7 },
  ports: { names: ['P0', 'P1'], afterReset: 0b11 },
  ownSettings: [DIGIT_TIME],
  boards: [
    { name: 'Noritake CU165ECPB-T2J', settings: { digits: 16 } },
    // Grids 14 to 16 are icons.
    { name: 'Sony HCD-MJ1', settings: { digits: 13, grids: 16 } },
  ],
  wiring,
  commands,
  createDriver,
  createEmulator: (report) => new M66004Emulator(report),
};
