import { isRecord, toJson } from '../../base/values/decode';

export interface Incoming {
  topic?: unknown;
  payload?: unknown;
}

function follow(start: unknown, path: string): unknown {
  if (isRecord(start) && Object.hasOwn(start, path)) return start[path];
  let value = start;
  for (const step of path.split(/[.[\]]+/).filter(Boolean)) {
    const holder = toJson(value) ?? value;
    if (!isRecord(holder) && !Array.isArray(holder)) return undefined;
    value = Object.hasOwn(holder, step) ? (holder as Record<string, unknown>)[step] : undefined;
  }
  return value;
}

/** Gives what a message has for a template's name; undefined when it says nothing of it. */
export function valuesIn(message: Incoming): (key: string) => unknown {
  const { payload } = message;
  const fields = toJson(payload) ?? payload;
  const topic = typeof message.topic === 'number' ? String(message.topic) : message.topic;
  return (key) => {
    const inPayload = follow(fields, key);
    if (typeof topic === 'string' && topic) {
      if (topic === key && inPayload === undefined) return payload;
      if (key.startsWith(`${topic}.`)) {
        const value = follow(fields, key.slice(topic.length + 1));
        if (value !== undefined) return value;
      }
    }
    return inPayload === undefined ? follow(message, key.replace(/^msg\./, '')) : inPayload;
  };
}
