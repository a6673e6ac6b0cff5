import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { BLANK_DOTS, SOLID_DOTS, drawDots, shapeOf } from '../../../lib/text/dots';
import { FONT_GROUPS, ICONS, characterOf, dotsOf, lookalikeOf } from '../../../lib/text/font';
import { LOOKALIKES, SYNONYMS } from '../../../lib/text/font/aliases';
import { parsePatterns } from '../../../lib/text/font/patterns';

const range = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => String.fromCodePoint(first + index));

const GLYPHS = [...FONT_GROUPS.values()].flatMap((glyphs) => [...glyphs]);
const ASCII = range(0x20, 0x7e);
const ROM_EXTRAS = [...'¥‾█αβγΔεηθλμπρστφΩΣ£§²³½√±°↑↓←→≤≥≠∞'];

describe('the dot font', () => {
  const coverage = {
    ASCII,
    'Latin-1 and Latin Extended-A': [...range(0xa0, 0x17f), ...'ȘșȚțẞ'],
    Greek: [...'ΆΈΉΊΌΎΏ', ...range(0x390, 0x3a1), ...range(0x3a3, 0x3ce)],
    Cyrillic: [...range(0x400, 0x45f), ...'Ґґ'],
    katakana: [...range(0xff61, 0xff9f), ...'アッー。「」、・゛゜'],
    'units and currencies': [...'°²³₂µΩ‰±×÷€£¥¢₽₴₺₹₩'],
    'arrows and marks': [...'↑↗→↘↓↙←↖•…▯'],
    "the chips' ROMs": ROM_EXTRAS,
  };
  for (const [name, characters] of Object.entries(coverage)) {
    it(`covers ${name}`, () => {
      assert.deepEqual(
        characters.filter((character) => dotsOf(character) === undefined),
        [],
      );
    });
  }

  it('has no answer for what it does not cover', () => {
    for (const text of ['漢', '', 'AB', '\n', 'constructor']) {
      assert.equal(dotsOf(text), undefined);
    }
    assert.equal(characterOf([1, 0, 0, 0, 0, 0, 16]), undefined);
  });

  it('puts the top row first and the left column in bit 4', () => {
    assert.deepEqual(dotsOf('L'), [16, 16, 16, 16, 16, 16, 31]);
  });

  it('gives distinct characters distinct shapes, unless they are aliases', () => {
    const clashes = GLYPHS.filter(([character, dots]) => characterOf(dots) !== character);
    assert.deepEqual(
      clashes.map(([character, dots]) => character + characterOf(dots)),
      [],
    );
  });

  it('draws each character once, as one code point in NFC', () => {
    const characters = GLYPHS.map(([character]) => character);
    const all = [...characters, ...LOOKALIKES.keys(), ...SYNONYMS.keys()];
    assert.equal(new Set(all).size, all.length);
    for (const character of characters) {
      assert.equal([...character].length, 1, character);
      assert.equal(character.normalize('NFC'), character);
    }
  });

  it('tells every capital from its small letter', () => {
    for (const capital of range(0x41, 0x491).filter((character) => dotsOf(character))) {
      const small = capital.toLowerCase();
      if (small !== capital && dotsOf(small)) {
        assert.notEqual(shapeOf(dotsOf(capital)), shapeOf(dotsOf(small)), capital);
      }
    }
  });

  it('reads ASCII back as itself', () => {
    assert.deepEqual(
      ASCII.map((character) => characterOf(dotsOf(character))),
      ASCII,
    );
  });

  it('fills blocks by exact columns and rows', () => {
    assert.deepEqual(dotsOf(' '), BLANK_DOTS);
    assert.deepEqual(dotsOf('█'), SOLID_DOTS);
    [...'▏▎▌▊'].forEach((block, last) => {
      assert.deepEqual(
        dotsOf(block),
        drawDots((_row, column) => column <= last),
      );
    });
    [...'▁▂▃▄▅▆'].forEach((block, index) => {
      assert.deepEqual(
        dotsOf(block),
        drawDots((row) => row >= 6 - index),
      );
    });
  });
});

describe('aliases', () => {
  it('share the pattern of a character that has one', () => {
    for (const [alias, original] of [...LOOKALIKES, ...SYNONYMS]) {
      assert.equal(characterOf(dotsOf(alias)), original);
    }
  });

  it('name the ASCII or ROM character that saves a glyph slot', () => {
    const pairs = ['\u0410A', '\u039fO', '\u00b5\u03bc', '\u2126\u03a9', '▁_', 'ﾞ゛', 'ﾟ゜'];
    for (const [alias, original] of pairs) {
      assert.equal(lookalikeOf(alias), original);
    }
    for (const character of 'AЖ💖') {
      assert.equal(lookalikeOf(character), undefined);
    }
  });

  it('offer no lookalike that is in no ROM', () => {
    const katakana = FONT_GROUPS.get('Katakana').keys();
    const inRom = new Set([...ASCII, ...range(0xa1, 0xff), ...ROM_EXTRAS, ...katakana]);
    assert.deepEqual(
      [...LOOKALIKES.values()].filter((character) => !inRom.has(character)),
      [],
    );
  });

  it('pair half-width katakana as Unicode does', () => {
    for (const kana of range(0xff61, 0xff9d)) {
      assert.equal(lookalikeOf(kana), kana.normalize('NFKC'));
    }
  });
});

describe('icons', () => {
  it('have plain names, and read as one code point with a pattern', () => {
    for (const [name, character] of ICONS) {
      assert.match(name, /^[a-z0-9_]+$/);
      assert.equal([...character].length, 1, name);
      assert.equal(characterOf(dotsOf(character)), character, name);
    }
  });

  it('all have a name', () => {
    const named = new Set(ICONS.values());
    const patterns = [...FONT_GROUPS.get('Icons').keys()];
    assert.ok(patterns.length >= 48);
    assert.deepEqual(
      patterns.filter((character) => !named.has(character)),
      [],
    );
  });

  it('answer to other names and other emoji', () => {
    assert.equal(ICONS.get('bell'), '🔔');
    assert.equal(ICONS.get('sunny'), ICONS.get('sun'));
    assert.deepEqual(dotsOf('💖'), dotsOf(ICONS.get('heart')));
  });
});

describe('a sheet of patterns', () => {
  const sheet = (characters, row) => [characters, ...new Array(7).fill(row)].join('\n');

  it('is refused when a pattern is the wrong size', () => {
    assert.throws(() => parsePatterns(sheet('A B', '##### ####')), /B is not 5×7/);
  });

  it('is refused when a character is drawn twice', () => {
    assert.throws(() => parsePatterns(sheet('A A', '##### .....')), /A has two patterns/);
  });
});
