import { ignoring, lights, MAYBE_TEST, named, ramWrite, valued } from '../command-set';
import { commandSet } from '../command-table';

export const commands = commandSet(
  [
    ramWrite(0x10, 0x1f, 'DCRAM'),
    ignoring(0x08, ramWrite(0x20, 0x27, 'CGRAM')),
    ramWrite(0x30, 0x3f, 'ADRAM'),
    valued(0x40, 0x4f, (low) => `ports ${low & 0x03}`),
    valued(0x50, 0x5f, (low) => `duty ${8 + (low & 0x07)}/16`),
    valued(0x60, 0x6f, (low) => `${8 + (low & 0x07 || 8)} digits`),
    lights(0x70, 0x7f),
    // Princeton's flowchart ends each pass with it.
    ignoring(0x08, named(0x80, 0x80, 'test mode off')),
  ],
  { unlisted: MAYBE_TEST },
);
