import assert from 'node:assert/strict';
import { ROM_NAMES } from '../../../../lib/text/rom';
import { closeBenches, GLYPH_CHIP_IDS, openBench } from '../../../support/bench';

const litColumns = (cells) =>
  cells.reduce((sum, [top]) => sum + top.toString(2).replaceAll('0', '').length, 0);

describe('bars and sparklines', () => {
  afterEach(closeBenches);

  for (const id of GLYPH_CHIP_IDS) {
    it(`a full bar is solid on the ${id} with every ROM`, async () => {
      for (const rom of ROM_NAMES) {
        const bench = await openBench(id, { rom, digits: 8 });
        await bench.send({ bar: 100 });
        assert.deepEqual(bench.panel.dots[0], Array(8).fill(Array(7).fill(31)), rom);
      }
    });
  }

  it('a bar is exact to the dot column, and stops at its ends', async () => {
    const bench = await openBench('msm9201', { digits: 4 });
    for (let value = -1; value <= 21; value++) {
      await bench.send({ bar: { value, max: 20 } });
      assert.equal(litColumns(bench.panel.dots[0]), Math.min(20, Math.max(0, value)));
    }
  });

  it('a bar uses what a chip without glyph RAM has', async () => {
    for (const [id, settings, row] of [
      ['msm9005', { rom: 'jis' }, '██'],
      ['msm9005', {}, '##'],
      ['msm9223', {}, '██▌'],
    ]) {
      const bench = await openBench(id, { digits: 4, ...settings });
      await bench.send(' 60 %', 'bar');
      assert.equal(bench.rows[0], row);
    }
  });

  it('a bar goes beside the text, and keeps its place when it comes alone', async () => {
    const bench = await openBench('msm9201', { digits: 9 });
    await bench.send({ text: 'Vol', bar: 100 });
    assert.equal(bench.rows[0], 'Vol █████');
    await bench.send({ bar: 44 });
    assert.equal(bench.rows[0], 'Vol ██▏');
    await bench.send('Off');
    assert.equal(bench.rows[0], 'Off');
  });

  it('a bar takes a free row', async () => {
    const bench = await openBench('ml9204', { digits: 9 });
    await bench.send({ text: 'Volume', bar: 100 });
    assert.deepEqual(bench.rows, ['Volume', '█████████']);
  });

  it('long text scrolls in the room that a bar leaves', async () => {
    const bench = await openBench('msm9201', { digits: 9, scrollPause: 0, scrollSpeed: 1 });
    await bench.send({ text: 'abcdefgh', bar: { value: 100, column: 6 } });
    await bench.clock.advance(3000);
    assert.equal(bench.rows[0], 'defgh████');
  });

  it('a bar that is sent to a column leaves the other cells alone', async () => {
    const bench = await openBench('msm9201', { digits: 9 });
    await bench.send('abcdefghi');
    await bench.send({ bar: 100, column: 3, width: 2 });
    await bench.clock.advance(3000);
    assert.equal(bench.rows[0], 'ab██efghi');
  });

  it('a sparkline shows the latest values, on its own scale or a given one', async () => {
    const bench = await openBench('msm9201', { digits: 7 });
    for (const [sparkline, row] of [
      [[99, 0, 1, 2, 3, 4, 5, 6], '▁▂▃▄▅▆█'],
      [{ values: [0, null, '3,0', 60], min: 0, max: 6 }, '▁ ▄█'],
      ['1,5; 2,5', '▁█'],
      ['[2, null, 1]', '█ ▁'],
      [[7, 7], '▄▄'],
      [[], ''],
    ]) {
      await bench.send({ sparkline });
      assert.equal(bench.rows[0], row);
    }
  });

  it('a bar and a sparkline share a row', async () => {
    const bench = await openBench('msm9201', { digits: 9 });
    await bench.send({ bar: 100, sparkline: [1, 2, 3] });
    assert.equal(bench.rows[0], '█████ ▁▄█');
  });

  it('bad ones are refused', async () => {
    const bench = await openBench('msm9201', { digits: 9 });
    await bench.assertRefused({ bar: 'loud' }, /bar cannot be "loud": use a number/);
    await bench.assertRefused({ bar: { value: 1, min: 5, max: 5 } }, /bar.max cannot be 5/);
    await bench.assertRefused({ bar: { value: 1, column: 8, width: 3 } }, /from 1 to 2/);
    await bench.assertRefused({ sparkline: [1, 'x'] }, /sparkline\[2\] cannot be "x"/);
  });
});
