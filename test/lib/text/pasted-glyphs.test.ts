import assert from 'node:assert/strict';
import { readPastedGlyphs } from '../../../lib/text/paste/pasted-glyphs';
import { LETTER_F, LETTER_F_DOTS } from '../../support/bench';

const HEART = [0, 10, 31, 31, 14, 4, 0];
const ARROW = [4, 14, 31, 4, 4, 0, 0];
const binary = (rows, prefix = 'B') => rows.map((row) => prefix + row.toString(2).padStart(5, '0'));
const found = (text) => readPastedGlyphs(text).glyphs.map(({ name, dots }) => [name, dots]);

const SKETCH = `#include <LiquidCrystal.h>
#define ROWS 8
/* It's wired as 1, 1, 2, 3, 5, 8, 13 */
LiquidCrystal lcd(8, 13, 9, 4, 5, 6, 7);
const byte rowPins[8] = {2, 3, 4, 5, 6, 7, 8, 9};
byte order[] = {1, 2, 3, 4, 5, 6, 7};
byte days[12] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
DeviceAddress probe = {0x28, 0xFF, 0x01, 0x02, 0x03, 0x04, 0x05, 0x06};
// byte old[8] = {${binary(LETTER_F_DOTS)}};
const uint8_t Heart[ROWS] PROGMEM = {
  ${binary(HEART).join(', // .#.#.\n  ')},
};
int spinner[8] = {4, 14, 31, 4, 4};
void setup() {
  Serial.println("see http://example.org: 1 1 1 1 1 1 1 #####"); lcd.createChar(1, (byte *)spinner);
}`;

const YAML = `##### Hall #####
########################################
display:
  - platform: lcd_gpio # it's the blue one
    dimensions: 16x2
    data_pins: [1, 2, 3, 4, 5, 6, 7, 8]
    user_characters:
      # heart
      - position: 0
        data:
          - ${binary([...HEART, 0], '0b').join(' # .#.#. 5\n          - ')}
      - position: 1 # arrow
        data: [${ARROW}, 0]
      - position: 2
        data:
          - ${LETTER_F_DOTS.join('\n          - ')}
          - 0
    lambda: |-
      it.print("\\x08 21");`;

describe('a pasted glyph', () => {
  for (const text of [
    'byte f[8] = {\r\n B11111,\r\n B10000, // row 2\r\n B10000, B11110, B10000, B10000, B10000, B00000 };\nlcd.begin(16, 2);',
    'uint8_t f[] = {0x1F,0x10,0X10,0x1e,0x10,0x10,0x10,0x00};',
    'f = (0b11111, 0b10000, 0b10000, 0b11110, 0b10000, 0b10000, 0b10000)',
    '11111\n10000\n10000\n11110\n10000\n10000\n10000',
    '31 16 16 30 16 16 16',
    '[0x7F, 9, 9, 9, 1]',
    LETTER_F.join('\n'),
    JSON.stringify(LETTER_F),
    LETTER_F.join(''),
    LETTER_F.map((row, index) => `row ${index}: |${row}|`).join('\n'),
    binary(LETTER_F_DOTS)
      .map((row, index) => `g[${index}] = ${row};`)
      .join('\n'),
    binary(LETTER_F_DOTS, '.byte %').join('\n'),
    JSON.stringify(binary(LETTER_F_DOTS, '')),
    '{"columns": [127, 9, 9, 9, 1]}',
    'const char f[5] = {0b1111111, 0b0001001, 0b0001001, 0b0001001, 0b0000001};',
    `\ufeffbyte f[8] = {${binary(LETTER_F_DOTS).join(',\u200b\n\u00a0')}};`,
    'const uint8_t f[8] = {0x1FU, 0x10U, 0x10u, 30u, 16u, 16u, 16u};',
    String.raw`lcd.create_char(0, b"\x1f\x10\x10\x1E\x10\x10\x10\x00")`,
    `bool f[7][5] = {${binary(LETTER_F_DOTS, '').map((row) => `\n{${[...row]}} /* a row */`)}};`,
    'f = [31, 16, 16, \\\r\n 30, 16, 16, 16]',
    'glyph(31, 16, 16, 30, 16, 16, 16)',
    'lcd.custom_char(0, bytearray([0x1F, 0x10, 0x10, 0x1E, 0x10, 0x10, 0x10, 0x00]))',
  ]) {
    it(`is read from ${JSON.stringify(text.slice(0, 30))}`, () => {
      assert.deepEqual(
        readPastedGlyphs(text).glyphs.map(({ dots }) => dots),
        [LETTER_F_DOTS],
      );
    });
  }

  it('is not the pin numbers beside it', () => {
    const text = `LiquidCrystal lcd(8, 13, 9, 4, 5, 6, 7); byte g[8]={${binary(HEART)}};`;
    assert.deepEqual(readPastedGlyphs(text), { glyphs: [{ name: 'g', dots: HEART }], notes: [] });
  });

  it('is moved up or cropped if its eighth row is lit, with a note', () => {
    assert.deepEqual(readPastedGlyphs('0 1 2 3 4 5 6 7'), {
      glyphs: [{ name: undefined, dots: [1, 2, 3, 4, 5, 6, 7] }],
      notes: ['The pattern was moved up a row, as a cell has 7.'],
    });
    assert.deepEqual(readPastedGlyphs('byte g[] = {1, 2, 3, 4, 5, 6, 7, 31};'), {
      glyphs: [{ name: 'g', dots: [1, 2, 3, 4, 5, 6, 7] }],
      notes: ['“g” was cropped: it has 8 rows, and a cell has 7.'],
    });
  });

  it('is padded with blank rows, as C does', () => {
    for (const rows of ['B00100,B01110,B11111,B00100,B00100', '4, 14, 31, 4, 4', '4,14,31,4,4,0'])
      assert.deepEqual(found(`byte g[8]={${rows}};`), [['g', ARROW]]);
    assert.deepEqual(found('byte top[8] = {B11111};'), [['top', [31, 0, 0, 0, 0, 0, 0]]]);
  });

  const both = [
    ['heart', HEART],
    ['arrow', ARROW],
  ];
  for (const [kind, text, glyphs] of [
    [
      'a sketch',
      SKETCH,
      [
        ['heart', HEART],
        ['spinner', ARROW],
      ],
    ],
    ['YAML', YAML, [...both, [undefined, LETTER_F_DOTS]]],
    ['Python', `# 2 glyphs\nheart = bytearray([${HEART}])\n_arrow = (${ARROW})`, both],
    [
      'Python with types and bytes',
      String.raw`heart: bytes = b'\x00\n\x1f\x1f\x0e\x04\x00'` + `\narrow: list[int] = [${ARROW}]`,
      both,
    ],
    ['JSON', JSON.stringify({ heart: HEART, arrow: ARROW }), both],
    ['saved settings', JSON.stringify(both.map(([name, pattern]) => ({ name, pattern }))), both],
    ['a table', `byte all[2][8] = {\n{${HEART}}, // heart\n{${ARROW}} // arrow\n};`, both],
    [
      'a table with headings',
      `byte all[][8] = {\n// heart\n{${HEART}},\n// arrow\n{${ARROW}}};`,
      both,
    ],
    [
      'one long array',
      `byte all[] = {${binary([...HEART, 0, ...ARROW, 0])}};`,
      [
        ['all', HEART],
        ['all', ARROW],
      ],
    ],
  ]) {
    it(`is found with the others in ${kind}, with any line end`, () => {
      for (const end of ['\n', '\r\n', '\r']) {
        assert.deepEqual(found(text.replaceAll('\n', end)), glyphs);
        assert.deepEqual(readPastedGlyphs(text.replaceAll('\n', end)).notes, []);
      }
    });
  }

  it('tells of what it leaves out', () => {
    const { glyphs, notes } = readPastedGlyphs(`byte heart[] = {${HEART}};
      byte wide[] = {1, 255, 1, 1, 1, 1, 1, 0}; lcd.createChar(0, wide);
      int fibonacci[] = {1, 1, 2, 3, 5, 8, 13};`);
    assert.deepEqual(glyphs, [{ name: 'heart', dots: HEART }]);
    assert.deepEqual(notes, [
      "“wide” is wider than a cell's 5 dots in row 2, so it was left out.",
      '“fibonacci” was left out. If it is a glyph, paste it alone.',
    ]);
  });

  it('tells of a drawing that is too wide, and takes no table of segments for one', () => {
    const paste = readPastedGlyphs(`byte heart[] = {${HEART}};
      byte slip[8] = {B00100, B01110, B111111, B00100, B00100, B00000, B00000, B00000};
      byte digits[2][7] = {{1, 1, 1, 1, 1, 1, 0}, {0, 1, 1, 0, 0, 0, 0}};`);
    assert.deepEqual(paste, {
      glyphs: [{ name: 'heart', dots: HEART }],
      notes: [
        "“slip” is wider than a cell's 5 dots in row 3, so it was left out.",
        '“digits” was left out. If it is a glyph, paste it alone.',
      ],
    });
  });

  it('is never a part of a list that has something else in it', () => {
    for (const odd of ['BO1010', 'FULL', '~B00100', '_BV(2)', '1 << 2', '-1']) {
      for (let place = 0; place < 8; place++) {
        const text = `byte g[8] = {${binary([...HEART, 0]).with(place, odd)}};`;
        const message = `“g” has something other than a number at place ${place + 1}, so it was left out.`;
        assert.throws(() => readPastedGlyphs(text), { message });
        assert.deepEqual(readPastedGlyphs(`${text} byte arrow[] = {${ARROW}};`), {
          glyphs: [{ name: 'arrow', dots: ARROW }],
          notes: [message],
        });
      }
    }
  });

  it('is refused with its cause', () => {
    for (const [text, cause] of [
      ['hello', /No glyph was found: use 7 or 8 row numbers/],
      ['LiquidCrystal lcd(8, 13, 9, 4, 5, 6, 7);', /No glyph/],
      ['int leds[] = {2, 3, 4, 5, 6}; void setup() {}', /No glyph/],
      ['1 1 1 32 1 1 1', /wider than a cell's 5 dots in row 4/],
      ['255 1 1 1 1', /taller than a cell's 7 dots/],
      [binary([...HEART, ...ARROW]).join(), /has 14 rows/],
      [`{${HEART}},`.repeat(257), /the limit is 256/],
    ]) {
      assert.throws(() => readPastedGlyphs(text), cause);
    }
  });
});
