import type { NodeAPI } from 'node-red';

/**
 * Each node type has a `RED` of its own, and a runtime may load a type again. So what adds a route
 * or a listener is made at the first call for that server or emitter, and shared from then on.
 */
export function oncePer<T>(
  part: 'httpAdmin' | 'events',
  create: (RED: NodeAPI) => T,
): (RED: NodeAPI) => T {
  const made = new WeakMap<object, T>();
  return (RED) => {
    if (!made.has(RED[part])) made.set(RED[part], create(RED));
    return made.get(RED[part]) as T;
  };
}
