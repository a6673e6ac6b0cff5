import assert from 'node:assert/strict';
import { readPastedPattern } from '../../../lib/text/pasted-pattern';
import { LETTER_F, LETTER_F_DOTS } from '../../support/bench';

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
  ]) {
    it(`is read from ${JSON.stringify(text.slice(0, 30))}`, () => {
      assert.deepEqual(readPastedPattern(text), LETTER_F_DOTS);
    });
  }

  it('is refused with its cause', () => {
    assert.throws(() => readPastedPattern('hello'), /7 row numbers/);
    assert.throws(() => readPastedPattern('1 1 1 1 1 1 1 1'), /a cell has 7 rows/);
  });
});
