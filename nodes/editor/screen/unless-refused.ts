import { VfdError } from '../../../lib/base/errors';

/** For what is half typed, and whose problem its own field tells. */
export function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof VfdError) return undefined;
    throw error;
  }
}
