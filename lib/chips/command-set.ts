import { toHex, type Frame } from '../base/frame';

/** Character codes as the text that they show, in quotes. */
export type Quote = (codes: readonly number[]) => string;

/** Reads frames as a person would, for the trace and for checking `raw`. */
export interface CommandSet {
  describe(frame: Frame, quote: Quote, previous?: Frame): string;
  /** Why this frame must never be sent, if so. */
  forbids(frame: Frame): string | undefined;
}

/** The first bytes `from` to `to`. The earliest entry that has a byte wins. */
export interface Command {
  from: number;
  to: number;
  /** How many data bytes follow: `Infinity` for a RAM write, which lasts until CS is released. */
  operands?: number;
  /** `low` is the first byte less `from`. */
  words(low: number, data: readonly number[], quote: Quote): string;
  forbids?(data: readonly number[]): string | undefined;
}

export const FACTORY_TEST = 'it selects a factory test mode';
export const READ_COMMAND = 'it would make the chip drive the data pin; use read instead';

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
  return valued(
    from,
    to,
    (low, data, quote) => {
      const start = `${ram} from ${toHex([addressed ? low : 0])}`;
      if (ram.startsWith('DCRAM')) return `${start}, ${quote(data)}`;
      const isGlyphs = ram.startsWith('CGRAM');
      return `${start}, ${isGlyphs ? count(Math.floor(data.length / 5), 'glyph') : count(data.length, 'byte')}`;
    },
    Infinity,
  );
}

/** OKI's lights command, with L in bit 0 and H in bit 1. */
export function lights(from: number, to: number): Command {
  return valued(from, to, (low) => `lights ${['normal', 'off', 'all on', 'all on'][low & 3]}`);
}

function* commandsIn(
  { bytes }: Frame,
  table: readonly Command[],
): Generator<{ command?: Command; byte: number; data: number[] }> {
  for (let index = 0; index < bytes.length;) {
    const byte = bytes[index++];
    const command = table.find(({ from, to }) => byte >= from && byte <= to);
    const end = index + (command?.operands ?? 0);
    yield { command, byte, data: bytes.slice(index, end) };
    index = end;
  }
}

/** Neighbouring quotes become one text, and repeats are counted. */
function joinPhrases(phrases: readonly string[]): string {
  const runs: { phrase: string; count: number }[] = [];
  for (const phrase of phrases) {
    const last = runs.at(-1);
    if (last?.phrase.startsWith('"') && phrase.startsWith('"')) {
      last.phrase = last.phrase.slice(0, -1) + phrase.slice(1);
    } else if (last?.phrase === phrase) {
      last.count++;
    } else {
      runs.push({ phrase, count: 1 });
    }
  }
  return runs.map(({ phrase, count }) => (count > 1 ? `${phrase} ×${count}` : phrase)).join(', ');
}

/** For a chip whose frames are commands of whole bytes. */
export function commandSet(table: readonly Command[]): CommandSet {
  return {
    describe(frame, quote) {
      const phrases = [...commandsIn(frame, table)].map(
        ({ command, byte, data }) => command?.words(byte - command.from, data, quote) ?? 'unknown',
      );
      return joinPhrases(phrases) || 'a bare CS pulse';
    },
    forbids: (frame) =>
      [...commandsIn(frame, table)]
        .map(({ command, data }) => command?.forbids?.(data))
        .find(Boolean),
  };
}
