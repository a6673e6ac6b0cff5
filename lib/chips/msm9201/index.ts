import { OKI_BUS } from '../bus';
import type { Chip } from '../chip';
import { commands } from './commands';
import { createDriver } from './driver';
import { Msm9201Emulator } from './emulator';
import { wiring } from './wiring';

export const msm9201: Chip = {
  id: 'msm9201',
  name: 'MSM9201',
  maker: 'OKI',
  bus: OKI_BUS,
  glass: {
    kind: 'dots',
    look: 'tube',
    rows: 1,
    symbolBits: 4,
    glyphSlots: 16,
    firstGlyphCode: 0x00,
    defaultRom: 'ascii',
    isRomCode: (code) => code >= 0x10,
  },
  grids: { least: 9, most: 24 },
  modes: ['on', 'off', 'test'],
  dimming: { dimmest: 0, brightest: 7, highest: 7 },
  ports: { names: ['P1', 'P2', 'P3', 'P4'], afterReset: 0 },
  ownSettings: [],
  wiring,
  commands,
  createDriver,
  createEmulator: (report) => new Msm9201Emulator(report),
};
