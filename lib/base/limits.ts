import { VfdError } from './errors';

/** What one display holds at most, so that no flow can fill the memory through it. */
export const LIMITS = {
  'characters of text': 4096,
  'named glyphs': 256,
  'named screens': 64,
  'messages waiting for an expression': 1024,
  'waiting notifications': 64,
  'waiting port or raw writes': 1024,
} as const;

export function checkLimit(field: string, count: number, what: keyof typeof LIMITS): void {
  if (count > LIMITS[what]) {
    const message = `${field}: ${count} ${what} are too many; the limit is ${LIMITS[what]}`;
    throw new VfdError('limit', message, `${field}: over limit`);
  }
}
