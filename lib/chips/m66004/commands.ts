import { ignoring, named, valued, type Command } from '../command-set';
import { commandSet } from '../command-table';

const characters = (from: number, to: number): Command =>
  valued(from, to, (low, _data, quote) => quote([from + low]));

export const commands = commandSet(
  [
    valued(0x00, 0x07, (low) => `${9 + low} digits`),
    valued(0x08, 0x0f, (low) => `dimmer ${low}`),
    valued(0x10, 0x1f, (low) => `cursor on at ${low + 1}`),
    characters(0x20, 0x7f),
    valued(0x80, 0x8f, (low) => `cursor off at ${low + 1}`),
    characters(0x90, 0xdf),
    valued(0xe0, 0xef, (low) => `from digit ${low + 1}`),
    ignoring(0b10, named(0xf0, 0xf0, 'all off')),
    named(0xf1, 0xf1, 'normal mode'),
    named(0xf3, 0xf3, 'all on'),
    valued(0xf4, 0xf5, (low) => `auto-increment ${low ? 'on' : 'off'}`),
    valued(0xf6, 0xf7, (low) => `digit time ${low ? 256 : 128}`),
    valued(0xf8, 0xfb, (low) => `ports ${low}`),
    valued(0xfc, 0xff, (_low, data) => (data.length ? `glyph ${data[0] & 0x0f}` : 'glyph'), 6),
  ],
  { spansFrames: true },
);
