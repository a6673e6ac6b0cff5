import type { OkiCommand } from '../emulation/oki-decoder';
import type { OkiDisplay } from '../emulation/oki-display';
import { OkiEmulator, type OkiChip } from '../emulation/oki-emulator';
import type { Ram } from '../emulation/ram';
import type { ReportViolation } from '../emulator';

const TIMING_ADDRESS_MASK = 0x1f; // X0 to X4
const LAST_TIMING = 0x17; // 10 to 17 are the universal timings, which show nothing here
const GLYPH_ADDRESS_MASK = 0x07; // Y0 to Y2
const SYMBOL_MASK = 0x0f; // E0 to E3, for AD1 to AD4
const DIGITS_MASK = 0x0f; // F0 to F3
const UNIVERSAL = 0x80; // UV
const STANDBY = 0b1; // ST

const BRIGHTEST_DIMMING = 240;
const SPACE = 0x20;

const ALL_ON = 'turns all lights on, which this tube must not do';

/** The counter wraps after 24 addresses, and the datasheet gives the other eight no meaning. */
function timingWrites(first: number, ram: Ram): OkiCommand[] {
  const last = first | LAST_TIMING;
  return [
    { from: first, to: last, ram, addressMask: TIMING_ADDRESS_MASK, lastAddress: LAST_TIMING },
    { from: last + 1, to: first | TIMING_ADDRESS_MASK, forbidden: 'has an address past 17' },
  ];
}

function commands(display: OkiDisplay, report: ReportViolation): OkiCommand[] {
  const [row] = display.rows;

  function setTiming(timing: number): void {
    display.digits = (timing & DIGITS_MASK) + 1;
    if (timing & UNIVERSAL) report('Universal timing was enabled, which this tube must not use.');
  }

  return [
    ...timingWrites(0x20, row.codes),
    { from: 0x40, to: 0x5f, ram: row.glyphs, addressMask: GLYPH_ADDRESS_MASK },
    ...timingWrites(0x60, row.symbols),
    { from: 0x80, to: 0x9f, forbidden: 'writes URAM, which this tube must not use' },
    { from: 0xe0, to: 0xe3, runWith: (_, timing) => setTiming(timing) },
    { from: 0xe4, to: 0xe7, runWith: (_, dimming) => (display.duty = dimming) },
    // Assumed: the ignored second byte is optional. The command list has it; the sections do not.
    { from: 0xe8, to: 0xe8, padded: true, run: () => (display.lights = 'on') },
    { from: 0xe9, to: 0xe9, forbidden: ALL_ON },
    { from: 0xea, to: 0xea, padded: true, run: () => (display.lights = 'off') },
    { from: 0xeb, to: 0xeb, forbidden: ALL_ON },
    // Assumed: standby darkens the glass and nothing more, so memory stays and commands are heard.
    { from: 0xec, to: 0xef, padded: true, run: (byte) => (display.standby = !!(byte & STANDBY)) },
  ];
}

const FUTABA: OkiChip = {
  rowSuffixes: [''],
  digits: 16,
  glyphSlots: 8,
  symbolMask: SYMBOL_MASK,
  // Assumed: the board pulses RESET at power-on, without which the RAMs are undefined.
  codeAfterReset: SPACE,
  light: (dimming) => Math.min(dimming, BRIGHTEST_DIMMING) / BRIGHTEST_DIMMING,
  commands,
};

/** The controller inside Futaba's 8-MD-06INKM tube: up to 16 digits, 240 levels and standby. */
export class FutabaEmulator extends OkiEmulator {
  constructor(report: ReportViolation) {
    super(report, FUTABA);
  }
}
