import { VfdError } from '../../../lib/base/errors';
import type { Problem } from './control';
import type { FormDescription, Values } from './description';

/** The first setting that a form's reader refuses. */
export interface Refusal extends Problem {
  name: string;
  /** How many settings, lines and cells the reader had looked at by then. */
  reach: number;
}

// As in `Setting keyNames[2].row cannot be…`.
const REFUSAL = /^(?:Setting )?(\w+)(?:\[(\d+)\])?(?:\.(\w+))?\S* (.*)$/s;

/** The same value, which notes the path of each part that is looked at. */
function watched<T>(value: T, seen: Set<string>, path = ''): T {
  if (typeof value !== 'object' || value === null) return value;
  return new Proxy(value, {
    get(target, key) {
      const part: unknown = Reflect.get(target, key);
      if (typeof key === 'symbol') return part;
      seen.add(`${path}/${key}`);
      return watched(part, seen, `${path}/${key}`);
    },
  });
}

export function attempt(description: FormDescription, values: Values): Refusal | undefined {
  const seen = new Set<string>();
  try {
    description.read(watched(values, seen));
    return undefined;
  } catch (error) {
    const match = error instanceof VfdError && REFUSAL.exec(error.message);
    if (!match) throw error;
    const [, name, line, column, cause] = match;
    return { name, line: line ? Number(line) : undefined, column, cause, reach: seen.size };
  }
}
