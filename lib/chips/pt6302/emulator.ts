import type { OkiCommand } from '../emulation/oki-decoder';
import type { OkiDisplay } from '../emulation/oki-display';
import { OkiEmulator, type OkiChip } from '../emulation/oki-emulator';
import type { ReportViolation } from '../emulator';

const GRID_ADDRESS_MASK = 0x0f; // X0 to X3
const GLYPH_ADDRESS_MASK = 0x07; // X0 to X2
const PORT_MASK = 0b11; // P1 and P2
const DUTY_MASK = 0x07; // D0 to D2
const DIGITS_MASK = 0x07; // K0 to K2
const SYMBOL_MASK = 0b11; // AD1 and AD2

/** How long a grid is on for each value of D, in sixteenths of its turn. */
const GRID_DUTIES = [8, 9, 10, 11, 12, 13, 14, 15];

/**
 * Princeton's flowchart ends each pass with 1000x000, which leaves the test mode.
 * Assumed: any other value of the three low bits enters it.
 */
function testModeCommands(leave: number): OkiCommand[] {
  return [
    { from: leave, to: leave, run: () => {} },
    { from: leave + 1, to: leave | 0b111, forbidden: 'is the factory test mode' },
  ];
}

function commands(display: OkiDisplay): OkiCommand[] {
  const [row] = display.rows;
  return [
    { from: 0x10, to: 0x1f, ram: row.codes, addressMask: GRID_ADDRESS_MASK },
    { from: 0x20, to: 0x2f, ram: row.glyphs, addressMask: GLYPH_ADDRESS_MASK },
    { from: 0x30, to: 0x3f, ram: row.symbols, addressMask: GRID_ADDRESS_MASK },
    { from: 0x40, to: 0x4f, run: (byte) => (display.ports = byte & PORT_MASK) },
    { from: 0x50, to: 0x5f, run: (byte) => (display.duty = byte & DUTY_MASK) },
    { from: 0x60, to: 0x6f, run: (byte) => display.setDigits(byte & DIGITS_MASK) },
    { from: 0x70, to: 0x7f, run: (byte) => display.setLights(byte) },
    ...testModeCommands(0x80),
    ...testModeCommands(0x88),
  ];
}

const PT6302: OkiChip = {
  rowSuffixes: [''],
  digits: 16,
  glyphSlots: 8,
  symbolMask: SYMBOL_MASK,
  light: (duty) => GRID_DUTIES[duty] / GRID_DUTIES[DUTY_MASK],
  commands,
};

/** Princeton PT6302 and OKI MSM9202: up to 16 digits, two symbols a digit and two ports. */
export class Pt6302Emulator extends OkiEmulator {
  constructor(report: ReportViolation) {
    super(report, PT6302);
  }
}
