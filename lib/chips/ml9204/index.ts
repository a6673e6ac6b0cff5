import { valueOf } from '../../base/setting';
import type { Chip } from '../chip';
import type { KeyScanReading } from '../emulation/key-scanner';
import type { Emulator, ReportViolation } from '../emulator';
import type { ChipSettings } from '../settings';
import { ENCODER_FORMAT } from '../switch-data';
import { commands } from './commands';
import { createDriver, inputs, OSCILLATOR_START_MS } from './driver';
import { Ml9204Emulator } from './emulator';
import { GRID_MAP } from './grid-map';
import { ROWS } from './rows';
import { wiring } from './wiring';

export function createEmulator(
  report: ReportViolation,
  { saved }: ChipSettings,
  reading?: KeyScanReading,
): Emulator {
  return new Ml9204Emulator(report, valueOf(ENCODER_FORMAT, saved), reading);
}

export const ml9204: Chip = {
  id: 'ml9204',
  name: 'ML9204',
  maker: 'OKI',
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
  ownSettings: [ROWS, GRID_MAP, ENCODER_FORMAT],
  wiredGrids: (saved) => valueOf(GRID_MAP, saved).length || undefined,
  wiring,
  wiredRows: (saved) => valueOf(ROWS, saved),
  commands,
  createDriver,
  createEmulator,
};
