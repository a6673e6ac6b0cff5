import { openBench } from '../support/bench';
import { fixed, heapBytes, median, report, timed } from './report';

const BURST = 20_000;
const ROUNDS = 9;

const display = (id) => ({ id, type: 'vfd-msm9201', wires: [[], []] });

export async function burst(nodeRed) {
  await nodeRed.deploy([
    display('vfd'),
    { id: 'function', type: 'function', func: 'return msg;', outputs: 1, wires: [[]] },
  ]);
  const times = { vfd: [], function: [] };
  for (let round = 0; round < ROUNDS; round++) {
    for (const [id, taken] of Object.entries(times)) {
      heapBytes();
      const node = nodeRed.node(id);
      const send = () => {
        const completed = nodeRed.completed(BURST);
        for (let count = 0; count < BURST; count++) node.receive({ payload: `Text ${count}` });
        return completed;
      };
      taken.push(await timed(send));
    }
  }
  const [ours, theirs] = [median(times.vfd), median(times.function)];
  report(
    'a burst of 20,000 texts',
    `${fixed(ours, 0)} ms, ${fixed(ours / theirs)}× a Function node's ${fixed(theirs, 0)} ms`,
    ours <= 2 * theirs,
  );
}

/** The larger of each pair is this much more work. */
const LINEAR = 10;

async function compare(what, [small, large], measure) {
  const runs = { [small]: [], [large]: [] };
  for (let round = 0; round < 5; round++)
    for (const size of [small, large]) runs[size].push(await measure(size));
  const [[smallMs, largeMs], [smallBytes, largeBytes]] = ['ms', 'bytes'].map((key) =>
    [small, large].map((size) => median(runs[size].map((run) => run[key]))),
  );
  const time = `${fixed(smallMs, 0)} and ${fixed(largeMs, 0)} ms (${fixed(largeMs / smallMs, 1)}×)`;
  const memory = `${fixed(smallBytes / 1024, 0)} and ${fixed(largeBytes / 1024, 0)} KB (${fixed(largeBytes / smallBytes, 1)}×)`;
  report(
    `${small} and ${large} ${what}`,
    `${time}; ${memory}`,
    largeMs <= LINEAR * smallMs && largeBytes <= LINEAR * smallBytes,
  );
}

export async function manyDisplays(nodeRed) {
  await compare('displays', [10, 100], async (count) => {
    await nodeRed.deploy([]);
    const before = heapBytes();
    const ids = Array.from({ length: count }, (_, index) => `vfd${index}`);
    await nodeRed.deploy(ids.map(display));
    const ms = await timed(async () => {
      for (let step = 0; step < 200; step++) {
        const completed = nodeRed.completed(count);
        for (const id of ids) nodeRed.node(id).receive({ payload: `Küche ${step} °C` });
        await completed;
      }
    });
    return { ms, bytes: heapBytes() - before };
  });
}

export async function longTexts() {
  await compare('characters', [400, 4000], async (length) => {
    const text = 'Grüße ☀ 21'.repeat(length / 10).slice(1);
    const benches = [];
    for (let count = 0; count < 50; count++)
      benches.push(await openBench('msm9201', { refresh: 0 }));
    for (const { display: each } of benches) each.removeAllListeners('panel');
    const ms = await timed(async () => {
      for (const bench of benches) {
        for (let step = 0; step < 5; step++) await bench.send(step + text);
        await bench.clock.advance(3000);
      }
    });
    const held = heapBytes();
    for (const bench of benches) await bench.send({ remove: true });
    const bytes = (held - heapBytes()) / benches.length;
    for (const bench of benches) await bench.close();
    return { ms, bytes };
  });
}
