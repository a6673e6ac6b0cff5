import { commandSet, FACTORY_TEST, named, ramWrite, valued } from '../command-set';

export const ALL_ON = "Futaba's datasheet forbids lighting every dot of this tube at once";

const UNIVERSAL = "the datasheet forbids this tube's universal function";

export const commands = commandSet([
  ramWrite(0x20, 0x37, 'DCRAM'),
  ramWrite(0x40, 0x5f, 'CGRAM'),
  ramWrite(0x60, 0x77, 'ADRAM'),
  named(0x80, 0x9f, 'URAM', UNIVERSAL),
  {
    ...valued(0xe0, 0xe3, (_low, [count = 0]) => `${(count & 0x0f) + 1} digits`, 1),
    forbids: ([count = 0]) => (count & 0x80 ? UNIVERSAL : undefined),
  },
  valued(0xe4, 0xe7, (_low, [duty = 0]) => `duty ${duty}/255`, 1),
  named(0xe8, 0xe8, 'lights normal'),
  named(0xea, 0xea, 'lights off'),
  named(0xe9, 0xeb, 'lights all on', ALL_ON),
  valued(0xec, 0xef, (low) => (low & 1 ? 'standby' : 'run')),
  // Assumed: any code that the command list leaves free may be a test mode.
  named(0x00, 0xff, 'test mode', FACTORY_TEST),
]);
