export const median = (values) => values.toSorted((one, other) => one - other)[values.length >> 1];
export const fixed = (value, decimals = 2) => value.toFixed(decimals);

/** A figure beside its limit. A miss is reported, and is no failure: machines differ. */
export function report(what, figure, isMet) {
  console.log(`${isMet ? 'met   ' : 'MISSED'}  ${what}: ${figure}`);
}

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function heapBytes() {
  for (let round = 0; round < 3; round++) globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** The same numbers from 0 to 1 for the same seed. */
export function seeded(seed) {
  let state = seed;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}
