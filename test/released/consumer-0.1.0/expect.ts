import assert from 'node:assert/strict';

/** Checks a type twice: for the compiler, and at run time. */
function ofType<T>(name: string): (...values: T[]) => void {
  return (...values) => values.forEach((value) => assert.equal(typeof value, name));
}

export const numbers = ofType<number>('number');
export const strings = ofType<string>('string');
export const booleans = ofType<boolean>('boolean');

export function present<T>(value: T | undefined): T {
  assert.ok(value !== undefined);
  return value;
}
