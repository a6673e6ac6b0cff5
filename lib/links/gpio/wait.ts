import type { ThreadCalls } from './system';

// A sleep comes out about 0.07 ms too long, so shorter waits spin.
const SHORTEST_SLEEP_MS = 0.2;

/** It may come out long, but never short. */
export function waitAtLeast(calls: ThreadCalls, milliseconds: number): void {
  // Part of the clock's present tick is already gone, so the count starts at the next.
  const before = calls.now();
  let now = calls.now();
  while (now === before) now = calls.now();

  for (const end = now + milliseconds; now < end; now = calls.now()) {
    if (end - now >= SHORTEST_SLEEP_MS) calls.sleep(end - now);
  }
}
