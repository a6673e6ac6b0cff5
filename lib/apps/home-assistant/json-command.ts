import type { Message } from '../../base/message';
import { isRecord, parsedIfJson, toSwitch, toWord } from '../../base/values/decode';
import { refuse, refuseUnsupported } from '../../base/values/refuse';
import { REQUESTS } from '../../display/check-requests';
import { CONTENT_FIELDS } from '../../display/messages/update';
import { jsonAdviceFor } from './json-advice';

/** What happens once, and is no state that a retained command could stand for. */
const ONE_OFFS = ['rotate', 'reset'];

const isEmptyText = (text: unknown): boolean =>
  [text].flat().every((line) => toWord(line ?? '') === '');

// The field may be the text itself.
const notifies = ({ notify }: Message): boolean =>
  notify !== undefined && toSwitch(notify) !== false;

function isEmptyNotification(fields: Message): boolean {
  if (!notifies(fields) || toSwitch(fields.remove)) return false;
  const texts = [fields.text, toSwitch(fields.notify) ? undefined : fields.notify];
  const hasGraph = CONTENT_FIELDS.some((field) => field !== 'text' && fields[field] !== undefined);
  return !hasGraph && texts.some((text) => text !== undefined) && texts.every(isEmptyText);
}

/** The message in a command of JSON. The display checks its fields. */
export function jsonCommand(
  payload: unknown,
  topic: string,
  isRetained: boolean,
): Message | undefined {
  const fields = parsedIfJson(payload);
  if (!isRecord(fields)) return refuse(topic, payload, jsonAdviceFor(payload));
  for (const field of REQUESTS.filter((name) => Object.hasOwn(fields, name)))
    refuseUnsupported(field, fields[field], 'only a flow may send that field');
  const happensOnce = notifies(fields) || ONE_OFFS.some((field) => Object.hasOwn(fields, field));
  return (isRetained && happensOnce) || isEmptyNotification(fields) ? undefined : fields;
}
