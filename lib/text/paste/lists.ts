import { declarationBefore, DEFINE_GLYPH, type Declaration } from './declaration';
import { sourceOf, type Source } from './source';

/** Numbers or rows of dots that stand together in pasted text. */
export interface PastedList extends Declaration {
  numbers: number[];
  /** `rows` is dots, or binary with no more than a row's five digits. */
  notation: 'rows' | 'binary' | 'hex' | 'decimal';
}

const NOT_DECIMAL = String.raw`0x[\da-f]+|(?:0?b|%)[01][01_]*|[01]{5,8}`;
const itemOf = (forms: string): string =>
  String.raw`(?<![\p{L}\p{N}_.#])(?:[#.]{5}|${forms})(?![\p{L}\p{N}_#]|\.[\d.])`;
const ITEM = itemOf(String.raw`${NOT_DECIMAL}|\d+`);
// A dash is YAML's, and bars frame a drawing.
const LIST = new RegExp(String.raw`${ITEM}(?:(?:[\s,;|/]|-\s)+${ITEM})*`, 'giu');
const BETWEEN_INNER_LISTS = /^[\s,]*[}\])][\s,-]*[{[(]\s*$/;
const LONGEST_DECLARATION = 300;

function binaryDigitsOf(item: string): string | undefined {
  if (/^[#.]/.test(item)) return item.replaceAll('#', '1').replaceAll('.', '0');
  const [, digits] = /^(?:0?b|%)([01_]+)$/i.exec(item) ?? /^([01]{5,8})$/.exec(item) ?? [];
  return digits?.replaceAll('_', '');
}

function itemsIn(text: string, item = ITEM): Pick<PastedList, 'numbers' | 'notation'> {
  const items = text.match(new RegExp(item, 'giu')) ?? [];
  const binary = items.map(binaryDigitsOf);
  const numbers = items.map((word, index) => Number(binary[index] ? `0b${binary[index]}` : word));
  const widths = binary.flatMap((digits) => digits?.length ?? []);
  if (widths.length > 0) {
    return { numbers, notation: widths.every((width) => width <= 5) ? 'rows' : 'binary' };
  }
  return { numbers, notation: /0x/i.test(text) ? 'hex' : 'decimal' };
}

/** A comment of one word, as in `// bell`: after a list of one line, or else above the list. */
function nameInComment({ code, comments }: Source, start: number, end: number): string | undefined {
  const isAfter = (at: number): boolean =>
    at >= end && at < end + LONGEST_DECLARATION && /^[ \t,;}\])]*$/.test(code.slice(end, at));
  const isAbove = (at: number): boolean =>
    at < start &&
    at > start - LONGEST_DECLARATION &&
    !/[}\])][ \t,;]*$/.test(code.slice(Math.max(0, at - LONGEST_DECLARATION), at)) &&
    /^(?:[\s{[(-]|position: *\d+|data:)*$/.test(code.slice(at, start));
  const isOneLine = !code.slice(start, end).includes('\n');
  const comment =
    comments.find(({ at }) => isOneLine && isAfter(at)) ??
    comments.findLast(({ at }) => isAbove(at));
  return /^[\s/*#]*(\p{L}[\p{L}\p{N}_-]*)[\s/*]*$/u.exec(comment?.text ?? '')?.[1];
}

/** The words that a sketch hands to `createChar`. */
function namesSentToLcd(code: string): Set<string> {
  const calls = code.matchAll(new RegExp(`${DEFINE_GLYPH.source}[^,;\n]*,([^;\n]*)`, 'gi'));
  return new Set([...calls].flatMap(([, glyph]) => glyph.match(/[\p{L}\p{N}_]+/gu) ?? []));
}

export function listsIn(pasted: string): PastedList[] {
  const source = sourceOf(pasted);
  const { code } = source;
  const sent = namesSentToLcd(code);
  const lists: PastedList[] = [];
  let last: { end: number; declaration: Declaration } | undefined;
  for (const { 0: text, index: start } of code.matchAll(LIST)) {
    const before = code.slice(Math.max(0, start - LONGEST_DECLARATION), start);
    const items = itemsIn(text);
    // Such as the 8 in `bell[8]`.
    if (items.numbers.length === 1 && !/\{\s*$/.test(before)) continue;
    const end = start + text.length;
    const sibling =
      last && BETWEEN_INNER_LISTS.test(code.slice(last.end, start)) ? last : undefined;
    const declaration = sibling?.declaration ?? declarationBefore(before);
    const isInner = sibling !== undefined || /[{[(]\s*[{[]\s*$/.test(before);
    const { name } = declaration;
    lists.push({
      ...declaration,
      ...items,
      name: name && !isInner ? name : (nameInComment(source, start, end) ?? name),
      isSentToLcd: declaration.isSentToLcd || sent.has(name ?? ''),
    });
    last = { end, declaration };
  }
  return lists;
}

/** Rows that have other words between them, as in `g[0] = B00100; g[1] = …`. */
export function scatteredListIn(pasted: string): PastedList {
  // A drawing has no comments, and may have no gaps between its rows.
  const drawing = pasted.match(/[#.]{5}/g) ?? [];
  const isDrawing = drawing.length >= 7 && !drawing.every((row) => row === drawing[0]);
  const text = isDrawing ? drawing.join(' ') : sourceOf(pasted).code;
  return { ...declarationBefore(''), ...itemsIn(text, itemOf(NOT_DECIMAL)) };
}
