import type { Bit } from '../base/frame';
import type { Dots } from '../text/dots';

export type DisplayMode = 'on' | 'off' | 'test' | 'standby';

/** What a chip holds for one digit, whether or not the lights are on. */
export interface GlassCell {
  /** The character code. */
  code: number;
  /** The dots in glyph RAM, when the code points there. */
  glyph?: Dots;
  /** AD outputs, the cursor segment or arbitrators, as the datasheet's data bits. */
  symbols: number;
  /** Set by a chip that blinks by itself. */
  blinks?: boolean;
  blinkingSymbols?: number;
  /** The digit is scanned, but no grid is driven for it. */
  unwired?: boolean;
}

/** A snapshot of what a chip drives its glass with. */
export interface Glass {
  /** A chip without such a command is always `on`. */
  mode: DisplayMode;
  /** The dimming register; 0 on a chip that has none. */
  duty: number;
  /** The share of its brightest that the duty gives, 0 to 1. */
  light: number;
  ports: number;
  /** By row, then by scanned digit in address order. Empty on a segment chip. */
  rows: GlassCell[][];
  /** On a segment chip, a latch a grid with SEG1 in bit 0. */
  segments?: number[];
  /** What blinking characters alternate with. */
  blinkPattern?: 'blank' | 'solid';
}

/** The switches and voltages wired to a chip. Indexes start at 0. */
export interface EmulatedInputs {
  setKey(row: number, column: number, down: boolean): void;
  /** Clockwise is positive. */
  turnEncoder(encoder: number, steps: number): void;
  setAdc?(channel: number, raw: number): void;
}

/**
 * A chip seen from its pins. It is a second reading of the datasheet, and shares no opcode or
 * encoder with the driver.
 */
export interface Emulator {
  /** CS becomes active, whichever level that is. */
  select(): void;
  deselect(): void;
  /** The clock's falling edge while selected. The clock idles high, so each bit starts here. */
  clockFall(): void;
  /** The rising edge. `data` is undefined when the host has let go of the data pin. */
  clockRise(data: Bit | undefined, command: boolean): void;
  /** The level that the chip drives on its data or SO pin, if any. */
  readonly output: Bit | undefined;
  readonly interrupt: boolean;
  /** A pulse on RESET. */
  reset(): void;
  powerCycle(): void;
  glass(): Glass;
  readonly inputs?: EmulatedInputs;
}

/** Hears, in a sentence, of anything that a real chip would choke on. */
export type ReportViolation = (violation: string) => void;
