import { isRecord, toJson } from '../values/decode';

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

/** What a message has for one of a template's names; undefined when it says nothing of it. */
export function findValue(key: string, message: Incoming): unknown {
  const { payload } = message;
  const topic = typeof message.topic === 'number' ? String(message.topic) : message.topic;
  const inPayload = follow(payload, key);
  if (typeof topic === 'string' && topic) {
    if (topic === key && inPayload === undefined) return payload;
    if (key.startsWith(`${topic}.`)) {
      const value = follow(payload, key.slice(topic.length + 1));
      if (value !== undefined) return value;
    }
  }
  return inPayload === undefined ? follow(message, key.replace(/^msg\./, '')) : inPayload;
}
