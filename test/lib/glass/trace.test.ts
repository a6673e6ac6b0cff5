import assert from 'node:assert/strict';
import { traceOf } from '../../../lib/glass/trace';
import { CHIP_IDS, closeBenches, openBench } from '../../support/bench';

async function traced(id, ...payloads) {
  const bench = await openBench(id);
  const frames = [];
  bench.display.on('change', (written) => frames.push(...written));
  for (const payload of payloads) await bench.send(payload);
  return traceOf(bench.display.board, frames);
}

describe('frames in words', () => {
  afterEach(closeBenches);

  const CASES = [
    ['msm9201', 'Hi', ['20 48 69: DCRAM from 00, "Hi"']],
    ['msm9201', { duty: 0, ports: 5 }, ['85: ports 5', 'A0: duty 8/16']],
    ['ml9204', { text: 'Hi', row: 2 }, ['90 48 69: DCRAM B from 00, "Hi"']],
    ['ml9204', { duty: 513 }, ['51 80: duty 513/1024']],
    ['m66004', { text: 'Hi', column: 3 }, ['E2 48 69: from digit 3, "Hi"']],
    ['msm9005', 'Hi', ['C0: to character 1', '48 69: "Hi"']],
    ['msm9223', '7', ['07 00 00 08: grid 1, segments 1 2 3']],
  ];
  for (const [id, payload, lines] of CASES) {
    it(`${id}: ${lines[0]}`, async () => assert.deepEqual(await traced(id, payload), lines));
  }

  for (const id of CHIP_IDS) {
    it(`know every command that the ${id} is sent`, async () => {
      const lines = await traced(
        id,
        { text: 'ü', blink: true },
        { display: 'off' },
        { refresh: true },
      );
      assert.deepEqual(
        lines.filter((line) => /unknown|undefined|NaN/.test(line)),
        [],
      );
    });
  }
});
