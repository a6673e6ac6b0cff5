export const DIGIT_KINDS = [7, 14, 16] as const;
export type DigitKind = (typeof DIGIT_KINDS)[number];

/**
 * a to f run clockwise from the top and g crosses the middle; a split segment has 1 on the left.
 * Inside, clockwise from the upper left: h diagonal, j vertical, k and l diagonals, m vertical,
 * n diagonal.
 */
export const SEGMENT_NAMES: Record<DigitKind, readonly string[]> = {
  7: 'a b c d e f g'.split(' '),
  14: 'a b c d e f g1 g2 h j k l m n'.split(' '),
  16: 'a1 a2 b c d1 d2 e f g1 g2 h j k l m n'.split(' '),
};

/** Two strokes in line that one output may light. */
export type Join = readonly [string, string];

export const JOINS: readonly Join[] = [
  ['a1', 'a2'],
  ['d1', 'd2'],
  ['g1', 'g2'],
  ['j', 'm'],
];

/** `a`, `d` and `g` stand for both halves. Sixteen segments copy fourteen unless given. */
type Row = readonly [character: string, seven: string, fourteen: string, sixteen?: string];

/** Where shapes are equal, the earlier row is the one read back. */
const ROWS: readonly Row[] = [
  ['0', 'a b c d e f', 'a b c d e f k n'],
  ['1', 'b c', 'b c k'],
  ['2', 'a b d e g', 'a b d e g'],
  ['3', 'a b c d g', 'a b c d g2'],
  ['4', 'b c f g', 'b c f g'],
  ['5', 'a c d f g', 'a c d f g'],
  ['6', 'a c d e f g', 'a c d e f g'],
  ['7', 'a b c', 'a b c'],
  ['8', 'a b c d e f g', 'a b c d e f g'],
  ['9', 'a b c d f g', 'a b c d f g'],
  ['A', 'a b c e f g', 'a b c e f g'],
  ['B', 'c d e f g', 'a b c d g2 j m'],
  ['C', 'a d e f', 'a d e f'],
  ['D', 'b c d e g', 'a b c d j m'],
  ['E', 'a d e f g', 'a d e f g1'],
  ['F', 'a e f g', 'a e f g1'],
  ['G', 'a c d e f', 'a c d e f g2'],
  ['H', 'b c e f g', 'b c e f g'],
  ['I', 'e f', 'a d j m'],
  ['J', 'b c d e', 'b c d e'],
  ['K', 'a c e f g', 'e f g1 k l'],
  ['L', 'd e f', 'd e f'],
  ['M', 'a c e g', 'b c e f h k'],
  ['N', 'a b c e f', 'b c e f h l'],
  ['O', 'a b c d e f', 'a b c d e f'],
  ['P', 'a b e f g', 'a b e f g'],
  ['Q', 'a b c f g', 'a b c d e f l'],
  ['R', 'e g', 'a b e f g l'],
  ['S', 'a c d f g', 'a c d g2 h'],
  ['T', 'd e f g', 'a j m'],
  ['U', 'b c d e f', 'b c d e f'],
  ['V', 'b d f', 'e f k n'],
  ['W', 'b d f g', 'b c e f l n'],
  ['X', 'b c e f g', 'h k l n'],
  ['Y', 'b c d f g', 'h k m'],
  ['Z', 'a b d e g', 'a d k n'],
  [' ', '', ''],
  ['-', 'g', 'g'],
  ['_', 'd', 'd'],
  ['‾', 'a', 'a'],
  ['°', 'a b f g', 'a b f g', 'a1 f g1 j'],
  ['=', 'd g', 'd g'],
  ['█', 'a b c d e f g', 'a b c d e f g h j k l m n'],
  ['▌', 'e f', 'e f'],
  ['▏', 'e f', 'e f'],
  ['?', 'a b e g', 'a b g2 m'],
  ['"', 'b f', 'f j'],
  ["'", 'b', 'j'],
  ['`', 'f', 'h'],
  ['.', 'e', 'm', 'd1'],
  [',', 'c', 'n'],
  [':', 'a d', 'a d', 'd1 g1'],
  [';', 'a c', 'a n', 'a1 n'],
  ['!', 'b d', 'd j', 'd1 j'],
  ['#', 'b c e f', 'b c d g j m'],
  ['$', 'a c d f g', 'a c d f g j m'],
  ['%', 'c f g', 'c f k n', 'a1 c d2 f g j k m n'],
  ['&', 'a b d e f g', 'a d e g1 h k l', 'a1 d e g1 h j l'],
  ['(', 'a d e f', 'k l'],
  [')', 'a b c d', 'h n'],
  ['*', 'a b f g', 'g h j k l m n'],
  ['+', 'e f g', 'g j m'],
  ['/', 'b e g', 'k n'],
  ['\\', 'c f g', 'h l'],
  ['<', 'a f g', 'd n'],
  ['>', 'a b g', 'd l'],
  ['@', 'a b c d e g', 'a b d e f g2 j'],
  ['[', 'a d e f', 'a d e f', 'a2 d2 j m'],
  [']', 'a b c d', 'a b c d', 'a1 d1 j m'],
  ['^', 'a b f', 'l n'],
  ['{', 'b c g', 'a d g1 h n', 'a2 d2 g1 j m'],
  ['|', 'e f', 'j m'],
  ['}', 'e f g', 'a d g2 k l', 'a1 d1 g2 j m'],
  ['~', 'g', 'b f h g2'],
];

/**
 * Small letters that seven segments can tell from their capitals. Any other small letter shows
 * as its capital, which reads far better than a likeness pieced together from diagonals.
 */
const SMALL_ON_SEVEN: ReadonlyMap<string, string> = new Map([
  ['c', 'd e g'],
  ['h', 'c e f g'],
  ['i', 'c'],
  ['n', 'c e g'],
  ['o', 'c d e g'],
  ['u', 'c d e'],
]);

const SMALL_ROWS: readonly Row[] = ROWS.filter(([character]) => /[A-Z]/.test(character)).map(
  ([capital, seven, fourteen]) => {
    const small = capital.toLowerCase();
    return [small, SMALL_ON_SEVEN.get(small) ?? seven, fourteen];
  },
);

/** In the order in which equal shapes are read back. */
export const CHARACTERS = [...ROWS, ...SMALL_ROWS].map(([character]) => character);

export interface SegmentFont {
  segments: Map<string, number>;
  characters: Map<number, string>;
}

/** The bits of strokes such as `a g1 j`. */
export function strokesNamed(names: string, kind: DigitKind): number {
  const wanted = names.split(' ');
  return SEGMENT_NAMES[kind].reduce((bits, name, bit) => {
    const isWanted = wanted.includes(name) || wanted.includes(name[0]);
    return isWanted ? bits | (1 << bit) : bits;
  }, 0);
}

export function fontFrom(shapes: readonly (readonly [string, number])[]): SegmentFont {
  const characters = new Map(shapes.map(([character, lit]) => [lit, character] as const).reverse());
  return { segments: new Map(shapes), characters };
}

function buildFont(kind: DigitKind): SegmentFont {
  return fontFrom(
    [...ROWS, ...SMALL_ROWS].map(([character, seven, fourteen, sixteen = fourteen]) => [
      character,
      strokesNamed({ 7: seven, 14: fourteen, 16: sixteen }[kind], kind),
    ]),
  );
}

const FONTS: Record<DigitKind, SegmentFont> = {
  7: buildFont(7),
  14: buildFont(14),
  16: buildFont(16),
};

/** Every kind of digit shows the same characters. */
export function hasSegments(character: string): boolean {
  return FONTS[7].segments.has(character);
}

/** Bit i is `SEGMENT_NAMES[kind][i]`. */
export function segmentsOf(character: string, kind: DigitKind): number | undefined {
  return FONTS[kind].segments.get(character);
}

/** A centre dot closes the gap between strokes that meet there. */
export function meetAtCentre(lit: number, kind: DigitKind): boolean {
  const inner = lit >> SEGMENT_NAMES[kind].indexOf('g1');
  return (inner & (inner - 1)) !== 0;
}
