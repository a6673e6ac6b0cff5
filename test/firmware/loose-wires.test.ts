import assert from 'node:assert/strict';
import { BridgeBench, closeBridgeBenches } from '../support/bridge-bench';

const NO_ANSWER = 'no answer from chip';
const ADC_LEVEL = 100;
// Each chip's longest look at its inputs, and the bits that it reads.
const LONGEST_READS = {
  ml9204: { read: 'keys', bits: 2 * 42 },
  msm9223: { read: 'adc', bits: 2 * 29 + 48 },
};
// A prime, so that the cut falls at each place in a byte.
const BIT_STRIDE = 11;

/** A chip that shows 12, and has said all that it has to say at the start. */
async function settled(bench, chipId, settings = {}) {
  const vfd = bench.add(chipId, settings);
  for (let channel = 0; channel < 6; channel++) {
    vfd.chip.emulator.inputs?.setAdc?.(channel, ADC_LEVEL);
  }
  await vfd.ready();
  await vfd.send('12');
  await vfd.line.advance(30);
  vfd.events.length = 0;
  return vfd;
}

const becomes = (vfd, status) => vfd.line.until(() => vfd.status === status, 5000);

async function mend(vfd) {
  vfd.chip.setWires('in');
  await becomes(vfd, 'up');
  await vfd.ready();
}

describe('loose wires on the pins of the simulated bridge', () => {
  afterEach(closeBridgeBenches);

  for (const wires of ['out', 'unpowered']) {
    for (const [chipId, { read, bits }] of Object.entries(LONGEST_READS)) {
      for (const intPin of [undefined, 2]) {
        it(`give no event from an ${chipId} that is ${wires}, ${intPin ? 'with INT' : 'polled'}`, async () => {
          const vfd = await settled(new BridgeBench(), chipId, { intPin });
          vfd.chip.setWires(wires);
          await becomes(vfd, NO_ANSWER);
          assert.equal(vfd.display.panel().payload.online, false);
          await vfd.send('34');
          await mend(vfd);
          assert.deepEqual([vfd.rows[0], vfd.events], ['34', []]);

          vfd.chip.emulator.inputs.setKey(0, 0, true);
          await vfd.line.advance(30);
          assert.equal(vfd.takeEvents('key')[0].action, 'down');
        });
      }

      it(`give no event when an ${chipId} goes ${wires} in the middle of a read`, async () => {
        const vfd = await settled(new BridgeBench(), chipId, { intPin: 2 });
        for (let bit = 0; bit < bits; bit += BIT_STRIDE) {
          vfd.chip.setWires(wires, bit);
          await Promise.allSettled([vfd.send({ read })]);
          await becomes(vfd, NO_ANSWER);
          await mend(vfd);
          assert.deepEqual([vfd.rows[0], vfd.events], ['12', []], `at bit ${bit}`);
        }
      });
    }

    it(`are noticed in the text of an msm9005 that is ${wires}`, async () => {
      const vfd = await settled(new BridgeBench(), 'msm9005');
      // Its first check shows that SO is wired.
      await vfd.line.advance(2100);
      vfd.chip.setWires(wires);
      await becomes(vfd, NO_ANSWER);
      await mend(vfd);
      assert.equal(vfd.rows[0], '12');
    });

    it(`let the others on the lines go on while one chip is ${wires}`, async () => {
      const bench = new BridgeBench();
      const vfd = await settled(bench, 'msm9223');
      const withKeys = await settled(bench, 'ml9204', { csPin: 9 });
      const plain = await settled(bench, 'pt6302', { csPin: 10 });
      vfd.chip.setWires(wires);
      await becomes(vfd, NO_ANSWER);
      await withKeys.send('Keys');
      await plain.send('Plain');
      assert.equal(plain.rows[0], 'Plain');
      await mend(vfd);
      await withKeys.ready();
      assert.deepEqual([vfd.rows[0], withKeys.rows[0]], ['12', 'Keys']);
      assert.deepEqual([...vfd.events, ...withKeys.events], []);
    });
  }

  it('cancel a key that is held as the cable comes out', async () => {
    const vfd = await settled(new BridgeBench(), 'ml9204');
    vfd.chip.emulator.inputs.setKey(0, 0, true);
    await vfd.line.advance(50);
    vfd.chip.setWires('out');
    await becomes(vfd, NO_ANSWER);
    const actions = vfd.takeEvents('key').map(({ action, cancelled }) => [action, cancelled]);
    assert.deepEqual(actions, [
      ['down', undefined],
      ['up', true],
    ]);
  });
});
