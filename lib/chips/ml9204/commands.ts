import {
  FACTORY_TEST,
  lights,
  named,
  ramWrite,
  READ_COMMAND,
  valued,
  type Command,
} from '../command-set';
import { commandSet } from '../command-table';

const UNLISTED = 'the datasheet forbids commands 8x and Ex';

// The command list has zeros in the low bits, where the description speaks of an address.
const glyphWrites = (first: number, ram: string): Command[] => [
  ramWrite(first, first, ram),
  { ...ramWrite(first, first | 0x0f, ram), doubts: () => 'the address may be ignored' },
];

export const commands = commandSet([
  named(0x00, 0x0f, 'test mode', FACTORY_TEST),
  ramWrite(0x10, 0x1f, 'DCRAM A', false),
  ...glyphWrites(0x20, 'CGRAM A'),
  ramWrite(0x30, 0x3f, 'ADRAM A', false),
  { ...ramWrite(0x40, 0x4f, 'GCRAM', false), itemBytes: 3 },
  valued(0x50, 0x5f, (low, [high = 0]) => `duty ${(high << 2) | (low & 0b11)}/1024`, 1),
  valued(0x60, 0x6f, (low) => `${8 + (low || 16)} digits`),
  lights(0x70, 0x7f),
  named(0x80, 0x8f, 'no command', UNLISTED),
  ramWrite(0x90, 0x9f, 'DCRAM B', false),
  ...glyphWrites(0xa0, 'CGRAM B'),
  ramWrite(0xb0, 0xbf, 'ADRAM B', false),
  named(0xc0, 0xcf, 'key-scan stop'),
  named(0xd0, 0xdf, 'key data output', READ_COMMAND),
  named(0xe0, 0xef, 'no command', UNLISTED),
  {
    ...named(0xf0, 0xff, 'standby'),
    doubts: (endsFrame) => (endsFrame ? undefined : 'the chip is clocked after it'),
  },
]);
