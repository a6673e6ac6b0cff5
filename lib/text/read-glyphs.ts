import { checkLimit } from '../base/limits';
import { isRecord, toWord } from '../base/values/decode';
import {
  entriesOf,
  integerIn,
  listOf,
  nameKey,
  objectOf,
  type Reader,
} from '../base/values/readers';
import { refuse } from '../base/values/refuse';
import { DOT_COLUMNS, DOT_ROWS, dotsFromPattern, drawDots, FULL_ROW, type Dots } from './dots';
import { GLYPH_NAME, type NamedGlyphs } from './split-text';

const PATTERN_ROW = /^[#.]{5}$/;
const PATTERNS = '7 strings of 5 # or ., 7 row numbers, or {columns: [5 numbers]}';

const readColumns = objectOf<{ columns: number[] }>({
  columns: listOf(integerIn(0, 2 ** DOT_ROWS - 1), DOT_COLUMNS),
});
const readRowNumbers = listOf(integerIn(0, FULL_ROW), DOT_ROWS + 1);

export const readPattern: Reader<Dots> = (value, field) => {
  if (isRecord(value)) {
    const { columns } = readColumns(value, field);
    if (columns.length !== DOT_COLUMNS) refuse(`${field}.columns`, columns, '5 numbers');
    return drawDots((row, column) => ((columns[column] >> row) & 1) === 1);
  }
  if (!Array.isArray(value) || value.length < DOT_ROWS || value.length > DOT_ROWS + 1) {
    return refuse(field, value, PATTERNS);
  }
  const words = Array.from(value, (row) => toWord(row) ?? '');
  if (words.some((word) => /[#.]/.test(word))) {
    if (words.length !== DOT_ROWS) refuse(field, value, PATTERNS);
    const bad = words.findIndex((word) => !PATTERN_ROW.test(word));
    if (bad >= 0) refuse(`${field}[${bad + 1}]`, value[bad], '5 characters, each # or .');
    return dotsFromPattern(words);
  }
  const rows = readRowNumbers(value, field);
  // LCD glyph generators write an eighth row, for the cursor.
  if (rows[DOT_ROWS]) refuse(`${field}[8]`, rows[DOT_ROWS], '0, because a cell has 7 rows');
  return rows.slice(0, DOT_ROWS);
};

export const readGlyphName: Reader<string> = (value, field) => {
  const name = nameKey(toWord(value) ?? '');
  if (GLYPH_NAME.test(name)) return name;
  return refuse(field, value, 'a name that starts with a letter, then letters, digits, _ or -');
};

export const readGlyphs: Reader<NamedGlyphs> = (value, field) => {
  const entries = entriesOf(value, field, '{name: pattern}');
  checkLimit(field, entries.length, 'named glyphs');
  return new Map(
    entries.map(([name, pattern]) => [
      readGlyphName(name, `${field} name`),
      readPattern(pattern, `${field}.${name}`),
    ]),
  );
};
