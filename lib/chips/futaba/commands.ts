import { ignoring, MAYBE_TEST, named, ramWrite, valued, type Command } from '../command-set';
import { commandSet } from '../command-table';

export const ALL_ON = "Futaba's datasheet forbids lighting every dot of this tube at once";

const UNIVERSAL = "the datasheet forbids this tube's universal function";
const PAST_LAST_ADDRESS = 'the last address is 17';

// The command list gives these a second byte that means nothing; their own sections give none.
const padded = (command: Command): Command => ({ ...command, padded: true });

export const commands = commandSet(
  [
    ramWrite(0x20, 0x37, 'DCRAM'),
    named(0x38, 0x3f, 'DCRAM', PAST_LAST_ADDRESS),
    ignoring(0x18, ramWrite(0x40, 0x47, 'CGRAM')),
    ramWrite(0x60, 0x77, 'ADRAM'),
    named(0x78, 0x7f, 'ADRAM', PAST_LAST_ADDRESS),
    named(0x80, 0x9f, 'URAM', UNIVERSAL),
    {
      ...valued(0xe0, 0xe3, (_low, [count = 0]) => `${(count & 0x0f) + 1} digits`, 1),
      forbids: ([count = 0]) => (count & 0x80 ? UNIVERSAL : undefined),
    },
    valued(0xe4, 0xe7, (_low, [duty = 0]) => `duty ${duty}/255`, 1),
    padded(named(0xe8, 0xe8, 'lights normal')),
    padded(named(0xea, 0xea, 'lights off')),
    named(0xe9, 0xeb, 'lights all on', ALL_ON),
    padded(valued(0xec, 0xef, (low) => (low & 1 ? 'standby' : 'run'))),
  ],
  { unlisted: MAYBE_TEST },
);
