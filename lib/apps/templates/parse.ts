import type { Reader } from '../../base/values/readers';
import { refuse } from '../../base/values/refuse';
import { readString } from '../../text/read-text';

/** Fixed text, or the name between double braces. */
export type Part = { text: string } | { key: string };

// Mustache's triple braces mean the same here, because nothing is ever escaped.
const SLOT = /\{\{\{?([^{}]*)\}\}\}?/;
const MOST_SLOTS = 64;

export const readTemplate: Reader<Part[]> = (value, field) => {
  const pieces = readString(value, field).split(SLOT);
  if (pieces.length > 2 * MOST_SLOTS + 1) refuse(field, value, `at most ${MOST_SLOTS} values`);
  return pieces.map((piece, index) => {
    const isKey = index % 2 === 1;
    if (isKey ? !piece.trim() : piece.includes('{{')) {
      refuse(field, value, 'a name between each {{ and }}');
    }
    return isKey ? { key: piece.trim() } : { text: piece };
  });
};

export function keysOf(parts: readonly Part[]): string[] {
  return [...new Set(parts.flatMap((part) => ('key' in part ? [part.key] : [])))];
}
