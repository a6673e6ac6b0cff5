import assert from 'node:assert/strict';
import { closeBenches } from '../../../support/bench';
import { openLooseBench } from '../../../support/loose-wires';

const inputsOf = (bench) => bench.events.splice(0).filter(({ topic }) => topic !== 'screen');
const SWITCH_BITS = { ml9204: 42, msm9223: 29 };

async function showing(id, settings, options) {
  const bench = await openLooseBench(id, settings, options);
  for (let channel = 0; channel < 6; channel++) bench.wires.chip.inputs.setAdc?.(channel, 100);
  await bench.send('123');
  await bench.clock.advance(500);
  inputsOf(bench);
  return bench;
}

for (const id of ['ml9204', 'msm9223']) {
  describe(`an ${id} that does not answer`, () => {
    afterEach(closeBenches);

    for (const hasInterrupt of [true, false]) {
      for (const state of ['out', 'unpowered']) {
        it(`gives no event while ${state}, ${hasInterrupt ? 'with INT' : 'polled'}, and is set up again`, async () => {
          const bench = await showing(id, {}, { hasInterrupt });
          bench.wires.become(state);
          await bench.clock.advance(2000);
          assert.equal(bench.display.fault.summary, 'no answer from chip');
          assert.equal(bench.panels.at(-1).payload.online, false);
          await assert.rejects(bench.read('keys'), /does not answer/);
          await bench.send('456');
          bench.wires.turn(3);

          bench.wires.become('in');
          await bench.clock.advance(500);
          assert.deepEqual(inputsOf(bench), []);
          assert.deepEqual([bench.seen().rows[0].trim(), bench.panel.online], ['456', true]);
          assert.deepEqual([bench.warnings.length, bench.wires.violations], [1, []]);
          bench.wires.setKey(1, 2, true);
          await bench.clock.advance(20);
          assert.deepEqual(bench.takeEvents('key'), [
            { row: 1, column: 2, name: 'S12', action: 'down' },
          ]);
        });
      }
    }

    for (const state of ['out', 'unpowered']) {
      it(`gives no event when it goes ${state} at any bit of a read`, async () => {
        const bits = 2 * SWITCH_BITS[id] + (id === 'msm9223' ? 48 : 0);
        const bench = await showing(id, { adcIntervalMs: 1 }, { hasInterrupt: id === 'msm9223' });
        for (let bit = 1; bit <= bits; bit++) {
          bench.wires.become(state, bit);
          await bench.clock.advance(id === 'ml9204' && state === 'unpowered' ? 1100 : 50);
          assert.ok(bench.display.fault, `bit ${bit}`);
          bench.wires.become('in');
          await bench.clock.advance(210);
          assert.deepEqual([bit, inputsOf(bench), bench.display.fault], [bit, [], undefined]);
        }
        assert.equal(bench.warnings.length, 1);
      });
    }

    it('ends a held key with an up that says it was cancelled, and no repeat', async () => {
      const bench = await showing(id);
      bench.wires.setKey(1, 1, true);
      await bench.clock.advance(100);
      bench.wires.become('out');
      await bench.clock.advance(2000);
      const events = bench.takeEvents('key').map(({ action, cancelled }) => [action, cancelled]);
      assert.deepEqual(events, [
        ['down', undefined],
        ['up', true],
      ]);
    });

    it('cancels a held key when the power goes, or RESET is pulsed', async () => {
      const causes = [(bench) => bench.wires.become('unpowered')];
      if (id === 'ml9204') causes.push((bench) => bench.send({ reset: true }));
      for (const cause of causes) {
        const bench = await showing(id, { resetPin: 9 });
        bench.wires.setKey(1, 1, true);
        await bench.clock.advance(100);
        await cause(bench);
        await bench.clock.advance(100);
        assert.deepEqual(
          bench.takeEvents('key').map(({ cancelled }) => cancelled),
          [undefined, true],
        );
      }
    });

    it('does not press a key again that is held while the cable comes back', async () => {
      const bench = await showing(id, { holdMs: 0 });
      bench.wires.reset = async () => {};
      bench.wires.setKey(1, 1, true);
      for (const state of ['in', 'out', 'in']) {
        bench.wires.become(state);
        await bench.clock.advance(1000);
      }
      assert.deepEqual(
        bench.takeEvents('key').map(({ action }) => action),
        ['down', 'up'],
      );
    });

    it('does not answer "no key is down" just after losing its power', async () => {
      const bench = await showing(id);
      bench.wires.become('unpowered');
      await assert.rejects(bench.read('keys'), /does not answer/);
    });

    it('reports nothing from a chip that has no power from the start', async () => {
      const bench = await openLooseBench(id, {}, { state: 'unpowered' });
      await bench.clock.advance(500);
      assert.deepEqual(inputsOf(bench), []);
      assert.match(bench.display.fault.message, /stays low.*powerCheck/);
    });

    it('is still written to if it never has answered, as on wires that only write', async () => {
      const bench = await openLooseBench(id, {}, { state: 'out' });
      await bench.clock.advance(500);
      assert.ok(bench.display.fault);
      assert.notDeepEqual(await bench.send('1'), []);
    });

    it('takes a data line that idles low for no fault with powerCheck off', async () => {
      const bench = await showing(id, { powerCheck: false });
      bench.wires.hasPower = async () => false;
      await bench.clock.advance(3000);
      assert.deepEqual([bench.display.fault, bench.warnings], [undefined, []]);
    });

    it('gives no key for the noise of floating wires', async () => {
      const bench = await showing(id, {}, { hasInterrupt: false });
      let seed = 7;
      const transfer = bench.wires.transfer.bind(bench.wires);
      const noise = () => ((seed = (seed * 48271) % 2147483647) >> 8) & 0xff;
      bench.wires.transfer = async (frames) => (await transfer(frames)).map(noise);
      await bench.clock.advance(5000);
      assert.deepEqual(inputsOf(bench), []);
      assert.equal(bench.display.fault.summary, 'no answer from chip');
    });
  });
}

describe('an ADC at the ends of its range', () => {
  afterEach(closeBenches);

  it('is no missing chip', async () => {
    const bench = await showing('msm9223');
    for (const raw of [255, 0]) {
      for (let channel = 0; channel < 6; channel++) bench.wires.chip.inputs.setAdc(channel, raw);
      await bench.clock.advance(150);
      assert.deepEqual(
        bench.takeEvents('adc').map((reading) => reading.raw),
        Array(6).fill(raw),
      );
    }
  });
});
