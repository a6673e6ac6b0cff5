import assert from 'node:assert/strict';
import { closeBenches, openBench } from '../../../support/bench';
import { chipUnder, KEY_SCAN_READINGS } from '../../../support/key-scan-readings';
import { openLooseBench } from '../../../support/loose-wires';

const turn = (steps, encoder) => ({ simulate: { encoder: { encoder, steps } } });
const deltasOf = (bench) =>
  bench.takeEvents('encoder').map(({ encoder, delta }) => [encoder, delta]);

for (const id of ['ml9204', 'msm9223']) {
  describe(`the ${id}'s key scan`, () => {
    afterEach(closeBenches);

    for (const hasInterrupt of [true, false]) {
      it(`sees a second key in a column under every reading, ${hasInterrupt ? 'with INT' : 'polled'}`, async () => {
        for (const reading of KEY_SCAN_READINGS) {
          const chip = chipUnder(id, reading);
          const bench = await openLooseBench(id, { holdMs: 0 }, { chip, hasInterrupt });
          for (const [row, down] of [
            [1, true],
            [2, true],
            [1, false],
            [2, false],
            [1, true],
            [1, false],
          ]) {
            bench.wires.setKey(row, 1, down);
            await bench.clock.advance(1000);
          }
          assert.deepEqual(
            bench.takeEvents('key').map(({ name, action }) => `${name} ${action}`),
            ['S11 down', 'S21 down', 'S11 up', 'S21 up', 'S11 down', 'S11 up'],
            JSON.stringify(reading),
          );
          if (hasInterrupt) assert.equal(bench.wires.interrupt, false);
        }
      });
    }

    it('is not stopped again and again for an INT wire that is broken', async () => {
      const bench = await openLooseBench(id, { adcIntervalMs: 0 });
      Object.defineProperty(bench.wires, 'interrupt', { value: true });
      bench.wires.turn(1);
      await bench.clock.advance(3000);
      const { stopScan } = bench.display.board.chip.inputs;
      assert.equal(bench.wires.frames.filter((frame) => frame === stopScan).length, 3);
    });

    it("reads counts in two's complement", async () => {
      const bench = await openBench(id, { encoderFormat: 'twoscomplement' });
      for (const steps of [-1, 3, -6, -12]) await bench.send(turn(steps));
      assert.deepEqual(deltasOf(bench), [
        [1, -1],
        [1, 3],
        [1, -6],
        [1, -8],
      ]);
    });
  });
}

describe('the settings of encoders', () => {
  afterEach(closeBenches);

  it('leave out one that is not wired, and reverse another', async () => {
    const bench = await openBench('ml9204', { encoders: '3, 1', reversedEncoders: 3 });
    for (const encoder of [1, 2, 3]) await bench.send(turn(2, encoder));
    assert.deepEqual(deltasOf(bench), [
      [1, 2],
      [3, -2],
    ]);
    assert.deepEqual(bench.panel.abilities.wiredEncoders, [1, 3]);
  });

  it('leave out all', async () => {
    const bench = await openBench('msm9223', { encoders: 'None' });
    await bench.send(turn(2));
    assert.deepEqual(deltasOf(bench), []);
  });

  it('refuse one that the chip lacks', async () => {
    await assert.rejects(
      openBench('msm9223', { encoders: '2' }),
      /Setting encoders\[1\] cannot be "2"/,
    );
  });
});
