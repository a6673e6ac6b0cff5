import { FACTORY_TEST, ignoring, lights, named, ramWrite, valued } from '../command-set';
import { commandSet } from '../command-table';

export const commands = commandSet([
  // Assumed: the test mode has the one code that the command list leaves free.
  named(0x00, 0x1f, 'test mode', FACTORY_TEST),
  ramWrite(0x20, 0x3f, 'DCRAM'),
  ignoring(0x10, ramWrite(0x40, 0x4f, 'CGRAM')),
  ramWrite(0x60, 0x7f, 'ADRAM'),
  valued(0x80, 0x9f, (low) => `ports ${low & 0x0f}`),
  valued(0xa0, 0xbf, (low) => `duty ${8 + (low & 0x07)}/16`),
  valued(0xc0, 0xdf, (low) => `${8 + (low & 0x0f || 16)} digits`),
  lights(0xe0, 0xff),
]);
