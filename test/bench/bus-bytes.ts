import { COMMAND_SETS } from '../../lib/chips/customer-display/settings';
import { CLOCKED_CHIP_IDS, openBench } from '../support/bench';
import { leastBytes } from './least-bytes';
import { fixed, report } from './report';
import { WORKLOADS } from './workloads';

const FULL_REWRITE_BYTES = 25;

async function measure(id, commandSet, play) {
  const bench = await openBench(id, { refresh: 0, commandSet });
  const [panels, sent] = [[bench.panel], []];
  bench.display.on('panel', ({ payload, frames }) => {
    panels.push(payload);
    sent.push(...frames);
  });
  await play(bench);
  await bench.close();
  const least = leastBytes(panels, bench.display.board);
  const bytes = sent.reduce((sum, { bits }) => sum + bits / 8, 0);
  return { ratio: bytes / least, rewrite: (FULL_REWRITE_BYTES * (panels.length - 1)) / least };
}

export async function busBytes() {
  const subjects = [
    ...CLOCKED_CHIP_IDS.map((id) => [id]),
    ...COMMAND_SETS.map((name) => ['customer-display', name]),
  ];
  for (const [id, commandSet] of subjects) {
    const results = [];
    for (const [name, play] of Object.entries(WORKLOADS))
      results.push({ name, ...(await measure(id, commandSet, play)) });
    const list = (figure) =>
      results.map((result) => `${result.name} ${fixed(result[figure])}×`).join(', ');
    report(
      `bus bytes over the least, ${commandSet ?? id}`,
      list('ratio'),
      results.every(({ ratio }) => ratio <= 1.2),
    );
    if (id === 'msm9201') console.log(`        a full rewrite there: ${list('rewrite')}`);
  }
}
