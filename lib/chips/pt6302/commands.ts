import { commandSet, FACTORY_TEST, lights, named, ramWrite, valued } from '../command-set';

export const commands = commandSet([
  ramWrite(0x10, 0x1f, 'DCRAM'),
  ramWrite(0x20, 0x2f, 'CGRAM'),
  ramWrite(0x30, 0x3f, 'ADRAM'),
  valued(0x40, 0x4f, (low) => `ports ${low & 0x03}`),
  valued(0x50, 0x5f, (low) => `duty ${8 + (low & 0x07)}/16`),
  valued(0x60, 0x6f, (low) => `${8 + (low & 0x07 || 8)} digits`),
  lights(0x70, 0x7f),
  // Assumed: any code that the command list leaves free may be a test mode.
  named(0x00, 0xff, 'test mode', FACTORY_TEST),
]);
