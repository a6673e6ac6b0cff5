import type { Message } from '../../base/message';
import { isRecord, toJson } from '../../base/values/decode';
import { numberIn, onOff, optional, partOf } from '../../base/values/readers';
import { refuse } from '../../base/values/refuse';
import { readString } from '../../text/read-text';
import type { PanelFacts } from './panel-facts';

const readLight = partOf({ state: optional(onOff, true), brightness: optional(numberIn(0, 100)) });

function asJson(payload: unknown, topic: string): string {
  try {
    return JSON.stringify(payload);
  } catch {
    return refuse(topic, payload, 'text, or a value that JSON can hold');
  }
}

/** An MQTT node may have parsed the text into anything that JSON can be. */
export function textFrom(payload: unknown, topic: string): string {
  const isParsed = payload === null || isRecord(payload) || Array.isArray(payload);
  return readString(isParsed ? asJson(payload, topic) : payload, topic);
}

function lightCommand(payload: unknown, topic: string, whenDark: number | undefined): Message {
  const fields = toJson(payload) ?? payload;
  const { state, brightness = whenDark } = readLight(
    isRecord(fields) ? fields : { state: fields },
    topic,
  );
  return state
    ? { display: 'on', ...(brightness !== undefined && { brightness }) }
    : { display: 'off' };
}

/** The display's message for a command. `litBrightness` is for switching on from brightness 0. */
export function commandFor(
  entity: string,
  { topic, payload }: { topic: string; payload: unknown },
  panel: PanelFacts | undefined,
  litBrightness: number,
): Message {
  if (entity === 'notify') return { text: textFrom(payload, topic), notify: true };
  if (entity === 'light')
    return lightCommand(payload, topic, panel?.brightness === 0 ? litBrightness : undefined);
  const [, kind, number] = /^(row|port)_(\d)$/.exec(entity) ?? [];
  if (kind === 'row') return { row: Number(number), text: [textFrom(payload, topic)] };
  const port = kind && panel?.abilities.ports[Number(number) - 1];
  if (port) return { ports: { [port]: onOff(payload, topic) } };
  return refuse('topic', topic, "a command topic from this display's discovery message");
}
