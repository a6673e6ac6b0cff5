import { refuseUnsupported } from '../base/values/refuse';
import { CONNECTING } from '../links/link';
import type { Update } from './messages/update';
import type { ChipSync } from './sync/chip-sync';
import { needsLink } from './sync/requests';
import type { Wanted } from './wanted';

/** These go to the chip in their turn, and are no part of the wanted state. */
export const REQUESTS: readonly string[] = ['raw', 'simulate', 'read'] satisfies (keyof Update)[];

export function isOnlyRequests(update: Update): boolean {
  return Object.keys(update).every((field) => REQUESTS.includes(field));
}

/** Throws for what is well formed, but cannot be done at this moment. */
export function checkRequests(
  { ports, raw, read, reset, simulate, display }: Update,
  isEmulated: boolean,
  wanted: Wanted,
  sync: ChipSync,
): void {
  const { fault } = sync.link;
  if (simulate && !isEmulated) {
    refuseUnsupported('simulate', 'used', 'this display drives real glass, not the emulator');
  }
  if ((raw || read) && fault && fault !== CONNECTING) throw needsLink(raw ? 'raw' : 'read', fault);
  if (read && read !== 'panel' && (display ?? wanted.lights.asked.display) === 'standby') {
    refuseUnsupported('read', read, 'the chip is in standby');
  }
  if (ports || raw || read || reset || simulate) {
    const [field = 'raw'] =
      Object.entries({ raw, ports, read, reset, simulate }).find(([, value]) => value) ?? [];
    sync.requests.checkRoomFor(
      field,
      (raw?.length ?? 0) + [ports, read, reset, simulate].filter(Boolean).length,
    );
  }
}
