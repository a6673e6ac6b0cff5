import assert from 'node:assert/strict';
import { chips, Display } from '../../../lib';
import { centreDot } from '../../../lib/glass/svg/segment-shapes';
import { segmentSvg } from '../../../lib/glass/svg/segment-svg';
import { JOINS } from '../../../lib/text/segment-font';
import { fontFor } from '../../../lib/text/segment-font-joined';
import { closeBenches, openBench } from '../../support/bench';

const AOTOM = '1 5 9 13 10 6 8 7 3 2 4 12 2 11 15';
const mapOf = (...digits) => ({
  segmentMap: digits.map((segments, index) => ({ grid: index + 1, segments })),
});

describe('starburst glass', () => {
  afterEach(closeBenches);

  it('lights joined verticals, and the centre dot where strokes meet', async () => {
    const bench = await openBench('msm9223', mapOf(AOTOM, AOTOM, AOTOM));
    await bench.send({ text: 'HIL' });
    assert.deepEqual(bench.panel.segments, {
      1: [5, 6, 7, 8, 9, 10, 15],
      2: [1, 2, 13, 15],
      3: [6, 10, 13],
    });
    assert.deepEqual(bench.rows, ['HIL']);
  });

  it('picks shapes that a join does not spoil, and reads them back', async () => {
    const joinedBar = '1 2 3 4 5 6 7 7 9 10 11 12 13 14';
    const bench = await openBench('msm9223', mapOf(AOTOM, joinedBar, joinedBar));
    await bench.send({ text: 'yGK' });
    const shapes = { 1: [3, 4, 11, 15], 2: [1, 3, 4, 5, 6], 3: [10, 11, 12, 13] };
    assert.deepEqual(bench.panel.segments, shapes);
    await bench.send({ segments: shapes });
    assert.deepEqual(bench.rows, ['YGK']);
  });

  it('tells digits and capitals apart with any joins, but for S and 5 on one middle bar', () => {
    const text = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ';
    for (let chosen = 0; chosen < 2 ** JOINS.length; chosen++) {
      const joins = JOINS.filter((_, bit) => (chosen >> bit) & 1);
      const { segments, characters } = fontFor(16, joins);
      const read = [...text].map((character) => characters.get(segments.get(character))).join('');
      assert.equal(read, joins.flat().includes('g1') ? text.replace('S', '5') : text);
    }
  });

  it('draws the centre dot only on a digit that has one, and lit only when it is', () => {
    const dots = (centre) => {
      const digits = [{ kind: 14, lit: 0, centre }];
      return (
        segmentSvg({ title: '', light: 1, legends: [], digits }).split(centreDot(0)).length - 1
      );
    };
    // Unlit, and then its halo and itself.
    assert.deepEqual([undefined, false, true].map(dots), [0, 1, 3]);
  });

  it('refuses a repeat that is no join, and a centre dot on seven segments', () => {
    const refusal = (segments, cause) =>
      assert.throws(() => new Display(chips.msm9223, mapOf(segments)), cause);
    refusal('1 1 3 4 5 6 7 8 9 10 11 12 13 14', /"1:1".*used twice.*j\+m/);
    refusal('1 2 3 4 5 6 7 7 9 7 11 12 7 14', /"1:7".*used twice/);
    refusal(AOTOM.replace('15', '2'), /"1:2".*used twice/);
    refusal('1 2 3 4 5 6 7 8', /15 or 17 with a centre dot/);
  });
});
