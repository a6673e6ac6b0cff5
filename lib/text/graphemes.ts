const segmenter = new Intl.Segmenter('en', { granularity: 'grapheme' });

// On Node.js 20 a segmenter takes time in proportion to the whole string for each grapheme.
const CHUNK_LENGTH = 128;
const PRINTABLE_ASCII = /^[ -~]*$/;

export function graphemesOf(text: string): string[] {
  if (PRINTABLE_ASCII.test(text)) return text.split('');
  const codePoints = [...text];
  const graphemes: string[] = [];
  for (let start = 0; start < codePoints.length; start += CHUNK_LENGTH) {
    // The last grapheme so far may go on in this chunk.
    const chunk = (graphemes.pop() ?? '') + codePoints.slice(start, start + CHUNK_LENGTH).join('');
    for (const { segment } of segmenter.segment(chunk)) graphemes.push(segment);
  }
  return graphemes;
}
