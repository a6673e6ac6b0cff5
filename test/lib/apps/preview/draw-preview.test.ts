import assert from 'node:assert/strict';
import { drawPreview } from '../../../../lib/apps/preview/draw-preview';
import { chips } from '../../../../lib/chips';
import { toBigDigits } from '../../../../lib/text/big-digits';

const glyphs = [{ name: 'box', pattern: Array(7).fill('#####') }];

describe('a preview', () => {
  it('is lit at any time of day', async () => {
    const svgWith = async (settings) => (await drawPreview(chips.m66004, settings, 'Hi')).svg;
    for (const [nightStart, nightEnd] of [
      ['0:00', '12:00'],
      ['12:00', '0:00'],
    ])
      assert.equal(await svgWith({ nightStart, nightEnd }), await svgWith({}));
  });

  for (const [what, id, settings, payload, longRows] of [
    ['icons as one cell', 'm66004', { digits: 4, glyphs }, ':box::sun:ab  ', []],
    ['a cell too many', 'm66004', { digits: 4 }, ':sun:abcd', [[1, 5, 4, 'scroll']]],
    ['lines that share a row', 'm66004', { digits: 4 }, 'ab\ncd', [[1, 5, 4, 'scroll']]],
    [
      'each row by itself',
      'ml9204',
      { digits: 4, overflow: 'cut' },
      'ab\ncdefgh',
      [[2, 6, 4, 'cut']],
    ],
    ['a point with its digit', 'msm9223', { digits: 3 }, '21.5', []],
    [
      'a stand-in at its length',
      'msm9005',
      { digits: 4 },
      { text: ':rain: 8', standIns: true, overflow: 'bounce' },
      [[1, 6, 4, 'bounce']],
    ],
  ]) {
    it(`counts ${what}`, async () => {
      const preview = await drawPreview(chips[id], settings, payload);
      assert.deepEqual(preview.longRows.map(Object.values), longRows);
    });
  }

  it('counts only the room that big digits leave', async () => {
    const text = `${toBigDigits('12:34')}\nSunday the 14th`;
    const [{ row, needs, has }] = (await drawPreview(chips.ml9204, { digits: 16 }, text)).longRows;
    assert.deepEqual([row, needs, has < 15], [2, 15, true]);
  });

  it('takes no requests', async () => {
    await assert.rejects(drawPreview(chips.m66004, {}, { read: 'panel' }), /a preview only draws/);
  });
});
