import assert from 'node:assert/strict';
import { chips } from '../../../lib';
import { brightnessFor, dutyFor } from '../../../lib/glass/lighting';
import { CHIP_IDS, closeBenches, openBench } from '../../support/bench';

describe('brightness, modes, ports and symbols', () => {
  afterEach(closeBenches);

  for (const id of CHIP_IDS) {
    it(`keeps the ${id}'s content through every mode and through darkness`, async () => {
      const bench = await openBench(id);
      await bench.send({ text: '12', brightness: 60 });
      const lit = bench.panel;
      for (const display of chips[id].modes) {
        await bench.send({ display });
        assert.equal(bench.panel.display, display);
        assert.equal(bench.panel.brightness, 60);
        await bench.send('ON', 'display');
        assert.deepEqual(bench.panel, lit);
      }
      await bench.send({ brightness: 0 });
      assert.deepEqual([bench.rows[0], bench.panel.brightness], ['', 0]);
      await bench.send({ brightness: 60 });
      assert.deepEqual(bench.panel, lit);
    });
  }

  for (const { id, dimming } of Object.values(chips).filter((chip) => chip.dimming)) {
    it(`never gets dimmer as the ${id}'s brightness rises`, () => {
      const duties = Array.from({ length: 100 }, (_, index) => dutyFor(index + 1, dimming));
      assert.deepEqual(
        duties,
        duties.toSorted((first, second) => first - second),
      );
      assert.deepEqual([duties[0], duties[99]], [dimming.dimmest, dimming.brightest]);
      assert.equal(brightnessFor(dimming.highest, dimming), 100);
    });
  }

  for (const value of [50, '50', ' 50 %', '50,2', Buffer.from('50\r\n')]) {
    it(`takes the brightness ${JSON.stringify(String(value))} from a slider`, async () => {
      const bench = await openBench('msm9201');
      assert.deepEqual(await bench.send(value, 'brightness'), ['A3']);
    });
  }

  it('ignores any other topic', async () => {
    const bench = await openBench('msm9201');
    for (const topic of ['home/brightness', 'Brightness', 'constructor', 7]) {
      await bench.send(String(topic), topic);
      assert.deepEqual(bench.rows, [String(topic)]);
    }
  });

  it('clamps a duty to the brightest step', async () => {
    assert.deepEqual(await (await openBench('msm9223', { brightness: 1 })).send({ duty: 1023 }), [
      'F8 13(13)',
    ]);
  });

  it('sets ports by mask or by name', async () => {
    const bench = await openBench('m66004');
    assert.equal(bench.panel.ports, 3);
    assert.deepEqual(await bench.send({ ports: { p0: 'OFF' } }), ['FA']);
    assert.deepEqual(await bench.send('1', 'ports'), ['F9']);
  });

  it('skips pictures in a burst, but no port write', async () => {
    const bench = await openBench('msm9201');
    bench.takeFrames();
    const burst = ['a', { ports: 1 }, 'b', { ports: 0 }, { ports: 1 }, 'c'];
    await Promise.all(burst.map((payload) => bench.display.send(payload)));
    assert.deepEqual(bench.takeFrames(), ['20 63', '81', '80', '81']);
  });

  it('refuses the 1,025th waiting write', async () => {
    const { display } = await openBench('msm9201');
    const sends = Array.from({ length: 1025 }, (_, index) => display.send({ ports: index % 2 }));
    const outcomes = await Promise.allSettled(sends);
    assert.equal(outcomes.filter(({ status }) => status === 'fulfilled').length, 1024);
    assert.match(outcomes[1024].reason.message, /limit is 1024/);
    await display.send({ ports: 3 });
  });

  it('sets symbols on a row, and keeps the others', async () => {
    const bench = await openBench('ml9204');
    await bench.send({ symbols: { 1: 1, 3: 'on' } });
    await bench.send({ symbols: { 2: true }, row: 2 });
    await bench.send({ symbols: { 1: 0 } });
    assert.deepEqual(bench.panel.symbolsByRow, [{ 3: 1 }, { 2: 1 }]);
  });

  it("lights SEG25 to SEG27 as the MSM9223's symbols", async () => {
    const bench = await openBench('msm9223');
    await bench.send({ symbols: { 2: 0b101 } });
    assert.deepEqual([bench.panel.segments[2], bench.panel.symbols], [[25, 27], { 2: 5 }]);
  });

  it('blinks digits and single arbitrators in the MSM9005 itself', async () => {
    const bench = await openBench('msm9005');
    await bench.send({ text: '12:00', symbols: { 1: 31 }, blink: [3, { 1: 4 }] });
    assert.deepEqual(bench.panel.blink, [3, { 1: 4 }]);
    await bench.clock.advance(5000);
    assert.deepEqual(bench.takeFrames(), []);
    await bench.send({ blink: false, symbols: { 2: 1 } });
    assert.deepEqual([bench.panel.blink, bench.panel.symbols], [[], { 1: 31, 2: 1 }]);
  });

  it("reads the MSM9005's RAM back", async () => {
    const bench = await openBench('msm9005');
    await bench.send({ text: 'Hi', symbols: { 13: 17 } });
    assert.deepEqual(await bench.read('ram'), {
      codes: [0x48, 0x69, ...Array(11).fill(0x20)],
      symbols: [...Array(12).fill(0), 17],
    });
  });

  it('leaves a sleeping ML9204 alone, and catches up on waking', async () => {
    const bench = await openBench('ml9204');
    await bench.send({ display: 'standby' });
    assert.deepEqual(await bench.send('later'), []);
    await bench.clock.advance(100_000);
    assert.deepEqual(bench.takeFrames(), []);
    await bench.assertRefused({ read: 'keys' }, /standby/);
    await bench.send({ display: 'on' });
    assert.deepEqual(bench.rows, ['later', '']);
  });
});
