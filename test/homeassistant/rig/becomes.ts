import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';

const TIMEOUT_MS = 30_000;
const POLL_MS = 100;

/** Waits until `read` gives what is expected or matches it, and else fails with the last reading. */
export async function becomes(read, expected, what = '') {
  const deadline = Date.now() + TIMEOUT_MS;
  for (;;) {
    const actual = await read();
    if (expected instanceof RegExp ? expected.test(actual) : isDeepStrictEqual(actual, expected))
      return;
    if (Date.now() > deadline) assert.deepEqual({ [what]: actual }, { [what]: expected });
    await sleep(POLL_MS);
  }
}
