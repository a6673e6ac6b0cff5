import { DOT_COLUMNS, type Dots } from './dots';
import { readPattern } from './read-glyphs';

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;
const PATTERN_ROW = /[#.]{5}/g;
const NUMBER = /\b(?:0x[\da-f]+|0?b[01]+|\d+)\b/gi;

function valueOf(word: string): number {
  const [, binary] = /^(?:0?b([01]+))$/i.exec(word) ?? /^([01]{5,8})$/.exec(word) ?? [];
  return binary ? parseInt(binary, 2) : Number(word);
}

/** Reads what LCD glyph generators write, in C, Python or JSON. Five numbers are columns. */
export function readPastedPattern(pasted: string): Dots {
  const text = pasted.replace(COMMENT, '');
  const pattern = text.match(PATTERN_ROW);
  if (pattern?.some((row) => row.includes('#'))) return readPattern(pattern, 'The pattern');
  // The longest list, and not the 8 in `byte bell[8]` or the code round it.
  const lists = text.split(/[{}[\]()]/).map((piece) => piece.match(NUMBER) ?? []);
  const numbers = lists
    .reduce((most, list) => (list.length > most.length ? list : most))
    .map(valueOf);
  return readPattern(
    numbers.length === DOT_COLUMNS ? { columns: numbers } : numbers,
    'The pattern',
  );
}
