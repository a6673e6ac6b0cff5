import assert from 'node:assert/strict';
import { chips } from '../../../lib';
import { CHIP_IDS, closeBenches, openBench } from '../../support/bench';
import { openLooseBench } from '../../support/loose-wires';

const DARK_AND_LIT = [
  [{ display: 'off' }, { display: 'on' }],
  [{ brightness: 0 }, { brightness: 40 }],
  [{ display: 'standby' }, { display: 'on' }],
  [{ display: 'test' }, { display: 'on' }],
];

describe('a supply that comes and goes', () => {
  afterEach(closeBenches);

  for (const id of CHIP_IDS) {
    it(`rewrites all of the ${id} before its lights go on`, async () => {
      const bench = await openBench(id, { refresh: 0, brightness: 40 });
      await bench.send('12 Ü');
      const before = bench.panel;
      for (const [dark, lit] of DARK_AND_LIT) {
        if (dark.display && !chips[id].modes.includes(dark.display)) continue;
        await bench.send(dark);
        await bench.send({ simulate: { powerCycle: true } });
        await bench.send(lit);
        assert.deepEqual(bench.panel, before);
      }
    });

    it(`resets the ${id}, and sets it up from the start`, async () => {
      const bench = await openLooseBench(id, { refresh: 0 });
      await bench.send({ text: '123', ...(chips[id].ports && { ports: 1 }) });
      const before = bench.seen();
      bench.wires.chip.powerCycle();
      await bench.send('ON', 'reset');
      assert.deepEqual(bench.seen(), before);
      assert.deepEqual(
        [bench.wires.resets, bench.wires.violations],
        [chips[id].bus.hasResetPin ? 1 : 0, []],
      );
    });
  }

  it('rewrites a display that wakes from idle blanking', async () => {
    const bench = await openBench('ml9204', { refresh: 0, idleAfter: 1 });
    await bench.send('Hello');
    await bench.clock.advance(2000);
    await bench.send({ simulate: { powerCycle: true } });
    await bench.send({ wake: true });
    assert.deepEqual(bench.rows, ['Hello', '']);
  });
});

describe('an MSM9005 that is read back', () => {
  afterEach(closeBenches);

  async function showing(options) {
    const bench = await openLooseBench('msm9005', { refresh: 0 }, options);
    await bench.send('Hello');
    await bench.clock.advance(2000);
    return bench;
  }

  it('gets the text back that it has lost', async () => {
    const bench = await showing();
    bench.wires.chip.powerCycle();
    await bench.clock.advance(2000);
    assert.deepEqual([bench.seen().rows[0].trim(), bench.wires.violations], ['Hello', []]);
  });

  it('does so on the emulator too', async () => {
    const bench = await openBench('msm9005', { refresh: 0 });
    await bench.send({ text: 'Hello', simulate: { powerCycle: true } });
    await bench.clock.advance(2000);
    assert.deepEqual([bench.rows, bench.clock.timers.size], [['Hello'], 0]);
  });

  it('says once that it does not answer, and is set up when it does', async () => {
    const bench = await showing();
    bench.wires.become('unpowered');
    await bench.clock.advance(10_000);
    assert.equal(bench.display.fault.summary, 'no answer from chip');
    bench.wires.become('in');
    await bench.clock.advance(2000);
    assert.deepEqual(
      [bench.seen().rows[0].trim(), bench.panel.online, bench.warnings.length],
      ['Hello', true, 1],
    );
  });

  it('is no fault, and is not rewritten over and over, when SO is not wired', async () => {
    const bench = await showing({ state: 'out' });
    bench.takeFrames();
    await bench.clock.advance(20_000);
    assert.deepEqual([bench.display.fault, bench.takeFrames()], [undefined, []]);
  });

  it('refuses to give the ones of a loose cable as its RAM', async () => {
    const bench = await showing({ state: 'out' });
    await assert.rejects(bench.read('ram'), /does not answer/);
  });

  it('keeps what raw frames have written', async () => {
    const bench = await showing();
    await bench.send({
      raw: [
        { hex: 'C0', command: true },
        { hex: '4A', command: false },
      ],
    });
    await bench.clock.advance(5000);
    assert.equal(bench.seen().rows[0].trim(), 'Jello');
  });
});
