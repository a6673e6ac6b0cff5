import assert from 'node:assert/strict';
import { chips, Display } from '../../../lib';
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

  it('refuses a repeat that is no join, and a centre dot on seven segments', () => {
    const refusal = (segments, cause) =>
      assert.throws(() => new Display(chips.msm9223, mapOf(segments)), cause);
    refusal('1 1 3 4 5 6 7 8 9 10 11 12 13 14', /"1:1".*used twice.*j\+m/);
    refusal('1 2 3 4 5 6 7 7 9 7 11 12 7 14', /"1:7".*used twice/);
    refusal(AOTOM.replace('15', '2'), /"1:2".*used twice/);
    refusal('1 2 3 4 5 6 7 8', /15 or 17 with a centre dot/);
  });
});
