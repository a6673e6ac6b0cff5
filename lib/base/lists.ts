export function times<T>(count: number, make: (index: number) => T): T[] {
  const list: T[] = [];
  for (let index = 0; index < count; index++) list.push(make(index));
  return list;
}

export function filled<T>(count: number, value: T): T[] {
  return new Array<T>(Math.max(0, count)).fill(value);
}

/** The positions of a mask's set bits, from the lowest. */
export function bitsOf(mask: number): number[] {
  return times(32 - Math.clz32(mask), (bit) => bit).filter((bit) => (mask >>> bit) & 1);
}

export function maskOf(bits: readonly number[]): number {
  return bits.reduce((mask, bit) => mask | (1 << bit), 0);
}
