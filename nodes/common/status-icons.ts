import { UNREADABLE } from '../../lib/text/cell';
import { ICONS } from '../../lib/text/font';

/** These need no emoji font. */
const IN_TEXT_FONTS = '☀☁☂❄✉▶●○♪♥♡★✓✗⚠↑↓←→↖↗↙↘▲▼◀°█©®™';
const ANY_GLYPH = '◆';
const VARIATION_SELECTORS = /[\ufe0e\ufe0f]/g;
const PICTURE = /\p{Extended_Pictographic}/u;

// Reversed, so that an icon's first name wins.
const NAMES = new Map([...ICONS].reverse().map(([name, icon]) => [icon, `:${name}:`]));

function isRare(character: string): boolean {
  return !IN_TEXT_FONTS.includes(character) && (NAMES.has(character) || PICTURE.test(character));
}

/**
 * A browser draws an empty box for an icon that its fonts lack. So such icons are given by name,
 * or left out where names would take the room of the text.
 */
export function withoutBoxes(text: string, room: number): string {
  const characters = [...text.replace(VARIATION_SELECTORS, '').replaceAll(UNREADABLE, ANY_GLYPH)];
  if (!characters.some(isRare)) return characters.join('');
  const named = characters.map((one) => (isRare(one) ? (NAMES.get(one) ?? ANY_GLYPH) : one));
  const rest = characters
    .map((one) => (isRare(one) ? ' ' : one))
    .join('')
    .replace(/ +/g, ' ')
    .trim();
  return [...named.join('')].length <= room || !rest ? named.join('') : rest;
}
