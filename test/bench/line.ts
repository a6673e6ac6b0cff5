import { COMMAND_SETS } from '../../lib/chips/customer-display/settings';
import { LineBench } from '../support/till';
import { fixed, report } from './report';

const ROWS = [
  'Rain this afternoon, clearing by 18:00. Tomorrow 12 to 19 degrees and a light wind.',
  'Now playing: Dvořák - Humoreska, then Górecki - Pieśń żałosna, for 3 € an hour ☀',
];
const SECONDS = 60;

async function scroll(commandSet, scrollSpeed) {
  const rig = new LineBench({ commandSet, baud: 9600 });
  const bench = await rig.add({ scrollSpeed, scrollPause: 0 });
  void bench.display.send(ROWS);
  await rig.clock.advance(1000);
  const [stepsAt, busyBefore] = [[], rig.busyMs];
  let shown = bench.panel.rows;
  bench.display.on('panel', ({ payload: { rows } }) => {
    if (rows.every((row, index) => row !== shown[index])) stepsAt.push(rig.clock.now());
    shown = rows;
  });
  await rig.clock.advance(SECONDS * 1000);
  const result = {
    rate: stepsAt.length / SECONDS,
    longestGapMs: Math.max(...stepsAt.slice(1).map((time, index) => time - stepsAt[index])),
    share: (rig.busyMs - busyBefore) / (SECONDS * 1000),
    waitMs: rig.longestWaitMs,
  };
  await Promise.all([bench.close(), rig.clock.advance(1000)]);
  return result;
}

/** Both rows of a customer display scroll at 9600 baud, in simulated time. */
export async function lineScroll() {
  for (const commandSet of COMMAND_SETS) {
    for (const speed of [6, 15]) {
      const { rate, longestGapMs, share, waitMs } = await scroll(commandSet, speed);
      report(
        `both rows at ${speed} cells a second, ${commandSet}`,
        `${fixed(rate)} steps a second, at most ${fixed(longestGapMs, 0)} ms apart, ` +
          `${fixed(100 * share, 0)}% of the line, ${fixed(waitMs, 0)} ms queued`,
        rate >= speed - 0.05 && longestGapMs <= 1500 / speed && waitMs === 0,
      );
    }
  }
}
