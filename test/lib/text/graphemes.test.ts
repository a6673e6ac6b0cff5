import assert from 'node:assert/strict';
import fc from 'fast-check';
import { graphemesOf } from '../../../lib/text/graphemes';

const GRAPHEMES = [
  ...['a', ' ', '°', 'Ж', '語', '\r\n', '\t', 'e\u0302\u0301', 'ｶﾞ', 'カ\u3099', 'कि'],
  ...['한', '한'.normalize('NFD'), '🇩🇪', '1\ufe0f\u20e3', '❤\ufe0f', '👍🏽', '👩🏽‍🚒', '👨‍👩‍👧', '\ud83d'],
  '🏴\u{e0067}\u{e0062}\u{e0077}\u{e006c}\u{e0073}\u{e007f}',
];

describe('graphemesOf', () => {
  it('finds the graphemes that a text was made of', () => {
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...GRAPHEMES), { size: 'medium' }), (graphemes) => {
        assert.deepEqual(graphemesOf(graphemes.join('')), graphemes);
      }),
      { seed: 1 },
    );
  });

  it('loses nothing of any text', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'binary' }), (text) => graphemesOf(text).join('') === text),
      { seed: 1 },
    );
  });

  it('attaches no mark to a line end', () => {
    assert.deepEqual(graphemesOf('\n\u0301a'), ['\n', '\u0301', 'a']);
  });
});
