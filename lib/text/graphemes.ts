// Intl.Segmenter crashes a Node.js that was built with small-icu, and older browsers lack it.
// These are Unicode's rules, less those for Indic and Arabic letters, which are spelt one by one.

const ATTACHED = String.raw`[\p{Grapheme_Extend}\p{Mc}\p{Emoji_Modifier}\u200d]`;
const LINE_END_OR_CONTROL = String.raw`\r\n|[\p{Cc}\p{Zl}\p{Zp}]`;
const FLAG = String.raw`\p{Regional_Indicator}{2}`;
const PICTURE = String.raw`\p{Extended_Pictographic}`;
const JOINED_PICTURES = String.raw`${PICTURE}(?:${ATTACHED}*\u200d${PICTURE})*`;
// A first consonant and a vowel, or both in one, and then perhaps a last consonant.
const HANGUL = String.raw`(?:[\u1100-\u115f][\u1160-\u11a7]|[\uac00-\ud7a3])[\u11a8-\u11ff]?`;

const GRAPHEME = new RegExp(
  `${LINE_END_OR_CONTROL}|(?:${FLAG}|${JOINED_PICTURES}|${HANGUL}|.)${ATTACHED}*`,
  'gsu',
);

export function graphemesOf(text: string): string[] {
  return text.match(GRAPHEME) ?? [];
}
