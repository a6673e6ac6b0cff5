import type { OkiCommand } from '../emulation/oki-decoder';
import type { OkiDisplay } from '../emulation/oki-display';
import { OkiEmulator, type OkiChip } from '../emulation/oki-emulator';
import type { ReportViolation } from '../emulator';

const DIGIT_ADDRESS_MASK = 0x1f; // X0 to X4; 18 to 1F are dummies
const GLYPH_ADDRESS_MASK = 0x0f; // X0 to X3
const PORT_MASK = 0x0f; // P1 to P4
const DUTY_MASK = 0x07; // D0 to D2
const DIGITS_MASK = 0x0f; // K0 to K3
const SYMBOL_MASK = 0x0f; // AD1 to AD4

const DIMMEST_SIXTEENTHS = 8;
const BRIGHTEST_SIXTEENTHS = 15;

function commands(display: OkiDisplay): OkiCommand[] {
  const [{ codes, glyphs, symbols }] = display.rows;
  return [
    { from: 0x00, to: 0x1f, forbidden: 'is the factory test mode' },
    { from: 0x20, to: 0x3f, ram: codes, addressMask: DIGIT_ADDRESS_MASK },
    { from: 0x40, to: 0x5f, ram: glyphs, addressMask: GLYPH_ADDRESS_MASK },
    { from: 0x60, to: 0x7f, ram: symbols, addressMask: DIGIT_ADDRESS_MASK },
    { from: 0x80, to: 0x9f, run: (byte) => (display.ports = byte & PORT_MASK) },
    { from: 0xa0, to: 0xbf, run: (byte) => (display.duty = byte & DUTY_MASK) },
    { from: 0xc0, to: 0xdf, run: (byte) => display.setDigits(byte & DIGITS_MASK) },
    { from: 0xe0, to: 0xff, run: (byte) => display.setLights(byte) },
  ];
}

const MSM9201: OkiChip = {
  rowSuffixes: [''],
  digits: 24,
  glyphSlots: 16,
  symbolMask: SYMBOL_MASK,
  light: (duty) => (DIMMEST_SIXTEENTHS + duty) / BRIGHTEST_SIXTEENTHS,
  commands,
};

/** OKI MSM9201: one row of up to 24 digits, four symbols a digit and four ports. */
export class Msm9201Emulator extends OkiEmulator {
  constructor(report: ReportViolation) {
    super(report, MSM9201);
  }
}
