import { toHex, type Frame } from '../base/frame';
import { DOT_COLUMNS } from '../text/dots';

/** Character codes as the text that they show, in quotes. */
export type Quote = (codes: readonly number[]) => string;

/** Reads frames as a person would, for the trace and for checking `raw`. */
export interface CommandSet {
  describe(frame: Frame, quote: Quote, previous?: Frame): string;
  /** For a chip on which a frame's meaning can depend on more than the one before it. */
  describeAll?(frames: readonly Frame[], quote: Quote): string[];
  /** Why this frame must never be sent, if so. */
  forbids(frame: Frame): string | undefined;
  /** Why nothing of the driver's may follow this frame, if so. */
  forbidsEnding?(frame: Frame): string | undefined;
}

/** The first bytes `from` to `to`. The earliest entry that has a byte wins. */
export interface Command {
  from: number;
  to: number;
  /** The datasheet's "don't care" bits, which count as 0. */
  ignoredBits?: number;
  /** How many data bytes follow: `Infinity` for a RAM write, which lasts until CS is released. */
  operands?: number;
  /** A RAM write's data come in items of this many bytes; 1 if left out. */
  itemBytes?: number;
  /** A second byte that is no command means nothing. */
  padded?: boolean;
  /** `low` is the first byte less `from`. */
  words(low: number, data: readonly number[], quote: Quote): string;
  forbids?(data: readonly number[]): string | undefined;
  /** Why its effect is uncertain, if so. */
  doubts?(endsFrame: boolean): string | undefined;
}

export const BARE_PULSE = 'a bare CS pulse';
export const NOT_LISTED = 'the datasheet has no such command';
/** Assumed: any code that a command list leaves free may be a test mode. */
export const MAYBE_TEST = `${NOT_LISTED}, so it may select a factory test mode`;
export const FACTORY_TEST = 'it selects a factory test mode';
export const READ_COMMAND = 'it would make the chip drive the data pin; use read instead';

/** Marks the words for something that is sent as asked, but that the emulator reports. */
export function doubted(words: string, doubt: string | undefined): string {
  return doubt ? `${words} (doubtful: ${doubt})` : words;
}

export function ignoring(ignoredBits: number, command: Command): Command {
  return { ...command, ignoredBits };
}

export function named(from: number, to: number, words: string, forbidden?: string): Command {
  return { from, to, words: () => words, forbids: () => forbidden };
}

export function valued(from: number, to: number, words: Command['words'], operands = 0): Command {
  return { from, to, words, operands };
}

/** A write to character, glyph or symbol RAM. Without `addressed`, it starts at 00. */
export function ramWrite(from: number, to: number, ram: string, addressed = true): Command {
  const count = (number: number, what: string): string =>
    `${number} ${what}${number === 1 ? '' : 's'}`;
  const isGlyphs = ram.startsWith('CGRAM');
  const words: Command['words'] = (low, data, quote) => {
    const start = `${ram} from ${toHex([addressed ? low : 0])}`;
    if (ram.startsWith('DCRAM')) return `${start}, ${quote(data)}`;
    return `${start}, ${isGlyphs ? count(Math.floor(data.length / DOT_COLUMNS), 'glyph') : count(data.length, 'byte')}`;
  };
  return { from, to, words, operands: Infinity, itemBytes: isGlyphs ? DOT_COLUMNS : 1 };
}

/** OKI's lights command, with L in bit 0 and H in bit 1. */
export function lights(from: number, to: number): Command {
  return valued(from, to, (low) => `lights ${['normal', 'off', 'all on', 'all on'][low & 3]}`);
}
