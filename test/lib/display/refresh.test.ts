import assert from 'node:assert/strict';
import {
  CLOCKED_CHIP_IDS,
  closeBenches,
  GLYPH_CHIP_IDS,
  LETTER_F,
  openBench,
} from '../../support/bench';

const LIGHTS_OFF = ['E1', '71', 'F0', 'C:88', '00 10(13)'];

describe('refresh and raw frames', () => {
  afterEach(closeBenches);

  for (const id of CLOCKED_CHIP_IDS) {
    it(`restores the ${id} at the next refresh after it loses power`, async () => {
      const bench = await openBench(id);
      if (GLYPH_CHIP_IDS.includes(id)) await bench.send({ glyphs: { f: LETTER_F } });
      await bench.send({ text: '12:f:', brightness: 40, symbols: { 1: 1 } });
      const before = bench.panel;
      await bench.send({ simulate: { powerCycle: true } });
      assert.equal(bench.rows[0], '');
      await bench.clock.advance(30_000);
      assert.deepEqual(bench.panel, before);
      assert.deepEqual(
        bench.takeFrames().filter((frame) => LIGHTS_OFF.includes(frame)),
        [],
      );
    });
  }

  it("restores a customer display's text at the next refresh, and its glyphs at a reset", async () => {
    const bench = await openBench('customer-display');
    await bench.send({ text: '12 €', brightness: 40 });
    const before = bench.panel;
    await bench.send({ simulate: { powerCycle: true } });
    await bench.clock.advance(30_000);
    assert.deepEqual([bench.rows, bench.panel.duty], [['12 `', ''], before.duty]);
    await bench.send({ reset: true });
    assert.deepEqual(bench.panel, before);
  });

  it('has no timer at all when idle with refresh 0', async () => {
    const bench = await openBench('ml9204', { refresh: '0' });
    await bench.send('still');
    assert.equal(bench.clock.timers.size, 0);
  });

  it('shows raw frames until the next ordinary update', async () => {
    const bench = await openBench('msm9201');
    await bench.send('abc');
    assert.deepEqual(await bench.send({ raw: [{ hex: '20 48 69' }, 'a0'] }), ['20 48 69', 'A0']);
    const { rows, duty } = await bench.read('panel');
    assert.deepEqual([rows[0].trim(), duty], ['Hic', 0]);
    await bench.send('abc');
    assert.deepEqual([bench.rows, bench.panel.duty], [['abc'], 7]);
  });

  it('keeps raw writes in order with the updates around them', async () => {
    const bench = await openBench('msm9201');
    bench.takeFrames();
    await Promise.all(['ab', { raw: '0x20,0x58 / 21 59' }].map((each) => bench.display.send(each)));
    assert.deepEqual(bench.takeFrames(), ['20 61 62', '20 58', '21 59']);
  });

  it('takes odd bit counts and C/D levels', async () => {
    const segments = await openBench('msm9223');
    await segments.send({ raw: [{ hex: '06 00 00 08', bits: 30 }] });
    const lcd = await openBench('msm9005');
    await lcd.send({
      raw: [
        { hex: 'C0', command: true },
        { hex: '41', command: false },
      ],
    });
    assert.deepEqual([segments.rows, lcd.rows], [['1'], ['A']]);
  });

  it('recovers from a raw glyph write that is cut off', async () => {
    const bench = await openBench('m66004');
    await bench.send({ raw: ['FC 03'] });
    await bench.send('OK');
    assert.deepEqual(bench.rows, ['OK']);
  });

  it('wakes an ML9204 that a raw frame sent to sleep', async () => {
    const bench = await openBench('ml9204');
    await bench.send({ raw: ['F0'] });
    await bench.send('up');
    assert.deepEqual(bench.rows, ['up', '']);
  });
});
