import type { Frame } from '../../base/frame';
import {
  ignoring,
  named,
  NOT_LISTED,
  valued,
  type Command,
  type CommandSet,
  type Quote,
} from '../command-set';
import { commandSet, describeLast, joinPhrases, strayBitsOf, wholeBytesOf } from '../command-table';

const either = (from: number, zero: string, one: string): Command =>
  valued(from, from + 1, (low) => (low ? one : zero));

const LPA = 0xc0;
const FIRST_ARBITRATORS = 0x10;
const ADDRESSES = 0x20;
const ABB_STOP = 0x8c;
const ABB_START = 0x8d;

const STEADY = ignoring(0x71, named(0x00, 0x00, 'steady'));
const BLINKING = ignoring(0x71, named(0x02, 0x02, 'blinking'));
const NEXT_ADDRESS = ignoring(0x15, named(0x8a, 0x8a, 'next address'));

const table = commandSet(
  [
    STEADY,
    BLINKING,
    NEXT_ADDRESS,
    ignoring(0x10, either(0x82, 'blink solid', 'blink blank')),
    ignoring(0x10, either(0x86, 'SO off', 'SO on')),
    ignoring(0x10, either(0x88, 'display off', 'display on')),
    either(ABB_STOP, 'end of blink data', 'blink data follow'),
    either(0x9c, 'arbitrators blink by 5', 'arbitrators blink by 1'),
    ignoring(
      0x0c,
      valued(0xb0, 0xb3, (low) => (low ? `clear on each step (${low})` : 'clear nothing')),
    ),
    ignoring(
      0x20,
      valued(LPA, 0xcf, (low) => `to character ${low + 1}`),
    ),
    ignoring(
      0x20,
      valued(0xd0, 0xdf, (low) => `to arbitrators ${low + 1}`),
    ),
  ],
  { unlisted: NOT_LISTED },
);

function movesPointer(byte: number): boolean {
  return [STEADY, BLINKING, NEXT_ADDRESS].some(
    ({ from, ignoredBits = 0 }) => (byte & ~ignoredBits) === from,
  );
}

/** What data mean depends on where the frames before have left the pointer. */
function describeAll(frames: readonly Frame[], quote: Quote): string[] {
  let pointer: number | undefined;
  let inBlinkData = false;

  function advance(): void {
    if (pointer !== undefined) pointer = (pointer + 1) % ADDRESSES;
  }

  function follow(command: number): void {
    if (command >= LPA) pointer = command % ADDRESSES;
    else if (command === ABB_START || command === ABB_STOP) inBlinkData = command === ABB_START;
    else if (movesPointer(command)) advance();
  }

  return frames.map((frame) => {
    const bytes = wholeBytesOf(frame);
    if (frame.command) {
      bytes.forEach(follow);
      return table.describe(frame, quote);
    }
    const isText = pointer !== undefined && pointer < FIRST_ARBITRATORS && !inBlinkData;
    bytes.forEach(advance);
    const data = bytes.length ? [isText ? quote(bytes) : 'data'] : [];
    return joinPhrases([...data, ...strayBitsOf(frame)]);
  });
}

export const commands: CommandSet = {
  describe: describeLast(describeAll),
  describeAll,
  forbids: (frame) => (frame.command ? table.forbids(frame) : undefined),
};
