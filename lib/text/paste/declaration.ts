/** What the code before a list says of it. */
export interface Declaration {
  name?: string;
  /** Its length in C, as in `byte bell[8]`. */
  size?: number;
  /** It is of a type other than bytes, such as `int`. */
  isWide: boolean;
  /** It is what a function is called with. */
  isCall: boolean;
  /** It is handed to an LCD on the spot: in ESPHome's YAML, or in a call. */
  isSentToLcd: boolean;
}

/** The functions of LCD libraries that take a glyph. */
export const DEFINE_GLYPH = /(?:create|custom|define)_?(?:custom)?_?char(?:acter)?\s*\(/i;

const NAME = String.raw`[\p{L}_][\p{L}\p{N}_-]*`;
const WRAPPER = /\b(?:(?:bytes|bytearray|list|tuple|array|from)|new \w+ ?\[\d*\]) ?$/i;
const DECLARED = new RegExp(
  String.raw`(?:(\w+) )?(${NAME}) ?((?:\[[^\][]*\] ?)*)(?:PROGMEM ?)?[=:]?$`,
  'u',
);
const NAME_FIELD = new RegExp(String.raw`\b(?:name|id) ?: ?(${NAME}) ?,? ?\w+ ?:$`, 'u');
// Python's and TypeScript's, as in `bell: list[int] =`.
const ANNOTATION = /(?<=[\p{L}\p{N}_]) ?: ?\w+(?:\[[^\][]*\])? ?=$/u;
const FIELD = /^(?:data|pattern|rows|columns)$/;
const WIDE_TYPE = /^(?:int|long|short|float|double|u?int(?:16|32)_t)$/;
const IN_CALL = new RegExp(`${DEFINE_GLYPH.source}[^()]*,$`, 'i');

function withoutBrackets(text: string): string {
  const bare = text.replace(/[ {[(-]*$/, '');
  return WRAPPER.test(bare) ? withoutBrackets(bare.replace(WRAPPER, '')) : bare;
}

export function declarationBefore(code: string): Declaration {
  const before = code.replace(/\s+/g, ' ');
  const head = withoutBrackets(before).replace(ANNOTATION, ' =');
  const [, type = '', name = '', sizes = ''] = DECLARED.exec(head) ?? [];
  const isField = FIELD.test(name) && head.endsWith(':');
  const size = /(\d+) ?\] ?$/.exec(sizes)?.[1];
  const isCall = /^ ?\( ?$/.test(before.slice(head.length)) && /\w$/.test(head);
  const isNamed = !isField && /[=:\]]$/.test(head) && name !== '';
  return {
    name: isNamed ? name : NAME_FIELD.exec(head)?.[1],
    size: size ? Number(size) : undefined,
    isWide: WIDE_TYPE.test(type),
    isCall,
    isSentToLcd: /\bposition ?: ?\w+ ?,? ?data ?:$/.test(head) || IN_CALL.test(head),
  };
}
