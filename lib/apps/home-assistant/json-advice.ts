import { messageOf } from '../../base/errors';
import { isBrokenJson, LONGEST_JSON, toWord } from '../../base/values/decode';

const AN_OBJECT = 'a JSON object such as {"text": "Hi"}';
const STRING = /"(?:[^"\\]|\\.)*"?/g;

/** What a template leaves in JSON that is put together by hand. */
function slipIn(text: string): string | undefined {
  const outsideStrings = text.replace(STRING, '""');
  if (/[{[,:]\s*'/.test(outsideStrings)) return 'It has single quotes';
  const [word] = /\b(True|False|None)\b/.exec(outsideStrings) ?? [];
  if (word) return `${word} is Python's word`;
  if (text.match(STRING)?.some((quoted) => /[\r\n]/.test(quoted))) return 'A text has a line end';
  try {
    JSON.parse(text);
  } catch (error) {
    return messageOf(error);
  }
  return undefined;
}

/** What would do in place of a payload that is no JSON object. A refusal quotes only its start. */
export function jsonAdviceFor(payload: unknown): string {
  const isText = typeof payload === 'string' || payload instanceof Uint8Array;
  if (isText && payload.length > LONGEST_JSON) return `at most ${LONGEST_JSON} characters of JSON`;
  const slip = isBrokenJson(payload) && slipIn(toWord(payload, LONGEST_JSON) ?? '');
  return slip ? `a JSON object. ${slip}. In a template, to_json gets it right` : AN_OBJECT;
}
