import assert from 'node:assert/strict';
import { chips } from '../../../lib';
import { readSettings } from '../../../lib/display/settings';

const geometryOf = (id, saved) => {
  const { digits, textPositions, grids } = readSettings(chips[id], saved);
  return [digits, textPositions[0], grids];
};

describe('settings', () => {
  it("default to the chip's most digits", () => {
    const digits = ['msm9201', 'ml9204', 'msm9005', 'msm9223', 'm66004'].map(
      (id) => readSettings(chips[id], {}).digits,
    );
    assert.deepEqual(digits, [24, 24, 13, 9, 16]);
  });

  it('scan as many grids as are needed, and no fewer than the chip can', () => {
    assert.deepEqual(
      geometryOf('msm9201', { digits: '12', offset: ' 3 ', grids: '' }),
      [12, 3, 15],
    );
    assert.deepEqual(geometryOf('msm9201', { digits: 4, grids: 4 }), [4, 0, 9]);
    assert.deepEqual(geometryOf('m66004', { offset: 2 }), [14, 2, 16]);
    assert.deepEqual(geometryOf('msm9223', { grids: '2' }), [6, 0, 2]);
  });

  it("take a board's pin labels", () => {
    const { pins } = readSettings(chips.ml9204, { csPin: 'D10', intPin: 'a1', resetPin: 'none' });
    assert.deepEqual(pins, { csPin: 10, clockPin: 5, dataPin: 6, intPin: 15 });
  });

  for (const [id, saved, cause] of [
    ['msm9201', { digits: 25 }, /^Setting digits cannot be 25: .* 1 to 24/],
    ['msm9201', { digits: 24, offset: 1 }, /digits cannot be 24: .* 1 to 23/],
    ['msm9201', { digits: 12, grids: 10 }, /1 to 10/],
    ['msm9201', { rom: 'ebcdic' }, /use ascii, jis/],
    ['msm9201', { refresh: -1 }, /refresh cannot be -1/],
    ['msm9201', { csPin: 5 }, /clockPin cannot be 5: .* csPin/],
    ['msm9005', { rom: 'none' }, /no glyph RAM/],
    ['m66004', { romTable: [{ code: '7F', characters: 'ab' }] }, /code 80/],
    ['m66004', { digitTime: 100 }, /128 or 256/],
    ['ml9204', { gridMap: [[25]] }, /gridMap\[1\]\[1\] cannot be 25/],
  ]) {
    it(`are refused on the ${id} with ${cause}`, () => {
      assert.throws(() => readSettings(chips[id], saved), { code: 'bad-setting', message: cause });
    });
  }
});
