import { valueOf } from '../../base/setting';
import type { Chip } from '../chip';
import { commands } from './commands';
import { createDriver, inputs, OSCILLATOR_START_MS } from './driver';
import { Ml9204Emulator } from './emulator';
import { GRID_MAP } from './grid-map';

export const ml9204: Chip = {
  id: 'ml9204',
  name: 'ML9204',
  bus: {
    msbFirst: false,
    csActiveHigh: false,
    halfClockNs: 250,
    byteGapUs: 4,
    csHoldUs: 8,
    csGapUs: 1,
    answersOn: 'data',
    // Sibling (MSM9223): the datasheet gives no output delay.
    answerDelayNs: 1000,
    hasResetPin: true,
    startUpMs: OSCILLATOR_START_MS,
  },
  glass: {
    kind: 'dots',
    look: 'tube',
    rows: 2,
    symbolBits: 1,
    glyphSlots: 16,
    firstGlyphCode: 0x00,
    writesGlyphsFromStart: true,
    defaultRom: 'ascii',
    isRomCode: (code) => code >= 0x10,
  },
  grids: { least: 9, most: 24 },
  modes: ['on', 'off', 'test', 'standby'],
  dimming: { dimmest: 1, brightest: 960, highest: 1023 },
  inputs,
  ownSettings: [GRID_MAP],
  wiredGrids: (saved) => valueOf(GRID_MAP, saved).length || undefined,
  commands,
  createDriver,
  createEmulator: (report) => new Ml9204Emulator(report),
};
