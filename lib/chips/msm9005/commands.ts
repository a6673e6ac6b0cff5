import { commandSet, named, valued, type CommandSet } from '../command-set';

const CHARACTER_POINTER = { from: 0xc0, to: 0xcf };

const either = (from: number, zero: string, one: string): ReturnType<typeof valued> =>
  valued(from, from + 1, (low) => (low ? one : zero));

const { describe } = commandSet([
  named(0x00, 0x00, 'steady'),
  named(0x02, 0x02, 'blinking'),
  either(0x82, 'blink solid', 'blink blank'),
  either(0x86, 'SO off', 'SO on'),
  either(0x88, 'display off', 'display on'),
  named(0x8a, 0x8a, 'next address'),
  either(0x8c, 'end of blink data', 'blink data follow'),
  either(0x9c, 'arbitrators blink by 5', 'arbitrators blink by 1'),
  valued(0xb0, 0xb3, (low) => (low ? `clear on each step (${low})` : 'clear nothing')),
  valued(CHARACTER_POINTER.from, CHARACTER_POINTER.to, (low) => `to character ${low + 1}`),
  valued(0xd0, 0xdf, (low) => `to arbitrators ${low + 1}`),
]);

export const commands: CommandSet = {
  describe(frame, quote, previous) {
    if (frame.command) return describe(frame, quote);
    // What data mean depends on where the frame before has put the pointer.
    const pointer = previous?.command ? (previous.bytes.at(-1) ?? 0) : 0;
    const isText = pointer >= CHARACTER_POINTER.from && pointer <= CHARACTER_POINTER.to;
    return isText ? quote(frame.bytes) : 'data';
  },
  forbids: () => undefined,
};
