import type { Frame } from '../base/frame';
import {
  BARE_PULSE,
  doubted,
  named,
  type Command,
  type CommandSet,
  type Quote,
} from './command-set';

export interface TableOptions {
  /** Why a first byte that the table lacks must never be sent. */
  unlisted?: string;
  /** A command's data go on in the next frame. */
  spansFrames?: boolean;
}

interface CommandInFrame {
  command: Command;
  low: number;
  /** The first byte and the data. */
  bytes: number[];
  isCutOff: boolean;
  doubt?: string;
}

/** A chip does nothing with the bits of a byte that is not finished. */
export function wholeBytesOf({ bytes, bits }: Frame): number[] {
  return bytes.slice(0, bits >> 3);
}

/** What a frame holds after its whole bytes, in words. */
export function strayBitsOf({ bits }: Frame): string[] {
  return bits % 8 ? [doubted(`${bits % 8} of 8 bits`, 'CS is released within a byte')] : [];
}

/** Neighbouring quotes become one text, and repeats are counted. */
export function joinPhrases(phrases: readonly string[]): string {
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
  const counted = runs.map(({ phrase, count }) => (count > 1 ? `${phrase} ×${count}` : phrase));
  return counted.join(', ') || BARE_PULSE;
}

/** `describe` for a chip that has `describeAll`. */
export function describeLast(
  describeAll: Required<CommandSet>['describeAll'],
): CommandSet['describe'] {
  return (frame, quote, previous) =>
    describeAll(previous ? [previous, frame] : [frame], quote)[previous ? 1 : 0];
}

/** For a chip whose frames are commands of whole bytes. */
export function commandSet(
  table: readonly Command[],
  { unlisted, spansFrames }: TableOptions = {},
): CommandSet {
  const noCommand = named(0x00, 0xff, 'no command', unlisted);
  const lowOf = (byte: number, { from, ignoredBits = 0 }: Command): number =>
    (byte & ~ignoredBits) - from;
  const commandOf = (byte: number): Command =>
    table.find((one) => lowOf(byte, one) >= 0 && lowOf(byte, one) <= one.to - one.from) ??
    noCommand;

  function* commandsIn(all: readonly number[]): Generator<CommandInFrame> {
    for (let index = 0; index < all.length;) {
      const command = commandOf(all[index]);
      const { operands = 0, itemBytes = 1 } = command;
      const bytes = all.slice(index, index + 1 + operands);
      const given = bytes.length - 1;
      const isCutOff = operands === Infinity ? given % itemBytes > 0 : given < operands;
      index += bytes.length;
      let doubt = command.doubts?.(index === all.length);
      if (command.padded && index < all.length) {
        if (commandOf(all[index]) === noCommand) index++;
        else doubt = 'the next command may be taken as its second byte';
      }
      yield { command, low: lowOf(bytes[0], command), bytes, isCutOff, doubt };
    }
  }

  function wordsFor(
    { command, low, bytes, isCutOff, doubt }: CommandInFrame,
    quote: Quote,
  ): string {
    const words = command.words(low, bytes.slice(1), quote);
    if (isCutOff && spansFrames) return `${words} so far`;
    return doubted(words, isCutOff ? 'its data are cut off' : doubt);
  }

  function describeAll(frames: readonly Frame[], quote: Quote): string[] {
    let unfinished: number[] = [];
    return frames.map((frame) => {
      const bytes = wholeBytesOf(frame);
      const found = bytes.length ? [...commandsIn([...unfinished, ...bytes])] : [];
      const last = found.at(-1);
      if (spansFrames && last) unfinished = last.isCutOff ? last.bytes : [];
      return joinPhrases([...found.map((one) => wordsFor(one, quote)), ...strayBitsOf(frame)]);
    });
  }

  return {
    describe: describeLast(describeAll),
    ...(spansFrames && { describeAll }),
    forbids: (frame) =>
      [...commandsIn(wholeBytesOf(frame))]
        .map(({ command, bytes }) => command.forbids?.(bytes.slice(1)))
        .find(Boolean),
  };
}
