import { CYCLES_PER_MS } from '../support/arduino/cycles';
import { BridgeBench } from '../support/bridge-bench';
import { fixed, median, report, seeded } from './report';

const BUS_FLOOR_MS = (25 * 8 + 24 * 8 + 16) / 1000;
const DEBOUNCE_MS = 20;

async function wired(chipId, settings, use, baud = 115_200) {
  const bench = new BridgeBench({ baud });
  const result = await use(await bench.add(chipId, settings).ready(), bench.arduino);
  await bench.close();
  return result;
}

export async function textLatency() {
  for (const [baud, limit] of [
    [115_200, 1.3],
    [1_000_000, 1.6],
  ]) {
    const floor = (25 * 10 * 1000) / baud + BUS_FLOOR_MS;
    const random = seeded(3);
    const measure = async (vfd, arduino) => {
      const times = [];
      for (let round = 0; round < 200; round++) {
        // Capitals and small letters in turn, so that every cell is new.
        const codes = Array.from(
          { length: 24 },
          () => (round % 2 ? 65 : 97) + Math.floor(26 * random()),
        );
        const start = arduino.cycles;
        await vfd.send(String.fromCharCode(...codes));
        times.push((vfd.chip.frames.at(-1).endCycle - start) / CYCLES_PER_MS);
      }
      return times;
    };
    const times = await wired('msm9201', { refresh: 0 }, measure, baud);
    const [usual, worst] = [median(times), Math.max(...times)];
    const over = times.filter((time) => time > limit * floor).length;
    const figure = `median ${fixed(usual)} ms = ${fixed(usual / floor)}×, worst ${fixed(worst / floor)}×, ${over} of 200 over ${limit}×`;
    report(`24 characters at ${baud} baud`, figure, over === 0);
  }
}

export async function keyLatency() {
  for (const chipId of ['ml9204', 'msm9223']) {
    for (const [intPin, allowance] of [
      [2, 5],
      [undefined, 25],
    ]) {
      const random = seeded(4);
      const times = await wired(
        chipId,
        { intPin, refresh: 0 },
        async ({ chip, display, line }, arduino) => {
          const delays = [];
          let pressedAt;
          display.on(
            'event',
            ({ payload }) => payload.action === 'down' && delays.push(arduino.timeMs - pressedAt),
          );
          for (let press = 0; press < 50; press++) {
            await line.advance(400 + 100 * random());
            pressedAt = arduino.timeMs;
            chip.emulator.inputs.setKey(1, 1, true);
            await line.advance(60);
            chip.emulator.inputs.setKey(1, 1, false);
          }
          return delays;
        },
      );
      const worst = Math.max(...times);
      const isMet = times.length === 50 && worst <= DEBOUNCE_MS + allowance;
      report(
        `key to event, ${chipId}, ${intPin ? 'INT' : 'polled'}`,
        `median ${fixed(median(times), 1)} ms, worst ${fixed(worst, 1)} ms`,
        isMet,
      );
    }
  }
}

export async function burstRoundTrips() {
  const trips = await wired('msm9201', { refresh: 0 }, async (vfd) => {
    const sent = [];
    for (let count = 1; count <= 20_000; count++) {
      if (count % 500 === 0) await vfd.line.advance(0.7);
      sent.push(vfd.display.send(`Text ${count}`));
    }
    let batches = 0;
    vfd.display.on('change', () => batches++);
    await vfd.line.finish(Promise.all(sent));
    return vfd.rows[0] === 'Text 20000' ? batches : Infinity;
  });
  report('round trips from the last text of a burst to the glass', trips, trips <= 2);
}
