import assert from 'node:assert/strict';
import { chips, Display } from '../../../lib';
import { closeBenches, DOT_CHIP_IDS, openBench } from '../../support/bench';

const refusal = (id, settings, cause) =>
  assert.throws(() => new Display(chips[id], settings), cause);

describe('named symbols', () => {
  afterEach(closeBenches);

  it('are refused on a glass that has none', () =>
    refusal('customer-display', { symbolNames: [{ name: 'alarm', grid: 3 }] }, /has no symbols/));

  for (const id of DOT_CHIP_IDS.filter((id) => chips[id].glass.symbolBits > 0)) {
    it(`light a mark on the ${id}, and are in its picture as text`, async () => {
      const bench = await openBench(id, { symbolNames: [{ name: '<Alarm>', grid: 3 }] });
      await bench.send({ symbols: { '<ALARM>': 'on' } });
      assert.deepEqual(bench.panel.symbols, { 3: 1, '<Alarm>': true });
      assert.match(bench.display.panel().svg, /&lt;Alarm&gt;|&#60;Alarm&#62;/);
      await bench.assertRefused({ symbols: { alarm: true } }, /Did you mean "<Alarm>"/);
    });
  }

  it('light the icons of a grid without text through glyph RAM', async () => {
    const symbolNames = [
      { name: 'stereo', grid: 14, dots: '1' },
      { name: 'tape', grid: 14, dots: '31 35' },
    ];
    const bench = await openBench('m66004', { digits: 13, symbolNames });
    assert.deepEqual(await bench.send({ symbols: { stereo: true } }), [
      'FC 00 80 00 00 00 00',
      'ED 90',
    ]);
    await bench.send({ symbols: { tape: true }, text: 'Hi', blink: ['stereo'] });
    assert.deepEqual(bench.panel.symbols, { stereo: true, tape: true });
    await bench.clock.advance(500);
    assert.deepEqual([bench.panel.symbols, bench.rows], [{ stereo: false, tape: true }, ['Hi']]);
  });

  it('blink in the chip on the MSM9005', async () => {
    const bench = await openBench('msm9005', {
      symbolNames: [{ name: 'low battery', grid: 2, bit: 3 }],
    });
    await bench.send({ symbols: { 'low battery': true }, blink: 'Low battery' });
    assert.deepEqual(bench.panel.blink, ['low battery', { 2: 4 }]);
  });

  it('are refused where they cannot be', () => {
    refusal('m66004', { symbolNames: [{ name: 'x', grid: 1, dots: 1 }] }, /holds text/);
    refusal('msm9005', { digits: 5, symbolNames: [{ name: 'x', grid: 9, dots: 1 }] }, /glyph RAM/);
    refusal('msm9201', { symbolNames: [{ name: '7', grid: 1 }] }, /numbers are digits/);
    refusal('msm9223', { symbolNames: [{ name: 'x', grid: 1, segments: 3 }] }, /a digit uses it/);
  });
});

describe('a segment map of your own', () => {
  afterEach(closeBenches);

  const outputs = (first, count) => Array.from({ length: count }, (_, index) => first + index);
  const settings = {
    segmentMap: [
      { grid: 3, segments: '- 7 6 - - - -' },
      { grid: 2, segments: outputs(1, 14), colon: '1:27', point: 15 },
      { grid: 1, segments: outputs(1, 16).join(', ') },
    ],
    symbolNames: [{ name: 'PM', grid: 3, segments: '20 21' }],
  };

  it('mixes 7, 14 and 16 segments, a colon and a symbol, on any grids', async () => {
    const bench = await openBench('msm9223', settings);
    await bench.send({ text: '1T:L', symbols: { pm: true } });
    assert.deepEqual(bench.panel.segments, {
      1: [5, 6, 7, 8, 27],
      2: [1, 10, 13],
      3: [6, 7, 20, 21],
    });
    assert.deepEqual([bench.rows[0], bench.panel.symbols.PM], ['1T:L', true]);
  });

  it('is refused with its line and cause', () => {
    const line = { grid: 1, segments: outputs(1, 7) };
    refusal('msm9223', { segmentMap: [line, line] }, /segmentMap\[2\] cannot be "1:1".*used twice/);
    refusal('msm9223', { segmentMap: [{ grid: 1, segments: '1 2' }] }, /7, 14 or 16/);
    refusal('msm9223', { grids: 2, segmentMap: [{ ...line, grid: 3 }] }, /from 1 to 2/);
  });
});
