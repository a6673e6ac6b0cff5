import type { Reader } from '../../base/values/readers';
import { refuse } from '../../base/values/refuse';
import { readString } from '../../text/read-text';

/** Fixed text, or the name between double braces. */
export type Part = { text: string } | { key: string };

// Mustache's triple braces mean the same here, because nothing is ever escaped.
// A key in brackets may hold braces too. It ends at a "] that the next step or the name's end follows.
const BRACED_NAME =
  /\{\{\{?((?:(?=(?<key>\[".*?(?<!\\)"\](?=[.[]|\s*\}\})|\["[^"]*"\]|[^{}]))\k<key>)*)\}\}\}?/s;
const MOST_NAMES = 64;

export const readTemplate: Reader<Part[]> = (value, field) => {
  const pieces = readString(value, field)
    .split(BRACED_NAME)
    .filter((_, index) => index % 3 !== 2);
  if (pieces.length > 2 * MOST_NAMES + 1) refuse(field, value, `at most ${MOST_NAMES} values`);
  return pieces.map((piece, index) => {
    const isKey = index % 2 === 1;
    if (isKey ? !piece.trim() : piece.includes('{{')) {
      refuse(field, value, 'a name between each {{ and }}');
    }
    return isKey ? { key: piece.trim() } : { text: piece };
  });
};

export function namesIn(parts: readonly Part[]): string[] {
  return [...new Set(parts.flatMap((part) => ('key' in part ? [part.key] : [])))];
}
