import { Menu } from '../../lib/apps/menu/menu';
import { readMenuSettings } from '../../lib/apps/menu/settings';
import { CYCLES_PER_MS } from '../support/arduino/cycles';
import { BridgeBench } from '../support/bridge-bench';
import { LONG_ROWS, tapAndSpin } from '../support/hands';
import { fixed, median, report, seeded } from './report';

const TAPS = 200;
const wiringOf = (intPin) => (intPin ? 'INT' : 'no INT');

async function scrolling(settings, roundTripMs, use) {
  const bench = new BridgeBench();
  bench.line.roundTripMs = roundTripMs;
  const vfd = await bench.add('ml9204', { scrollSpeed: 10, ...settings }).ready();
  await vfd.send(LONG_ROWS);
  const result = await use(vfd);
  await bench.close();
  return result;
}

export async function tapsAndTurns() {
  for (const noise of [0, 0.01]) {
    for (const roundTripMs of [0, 100, 300]) {
      for (const intPin of [2, undefined]) {
        const { lostCounts, wrongKeys } = await scrolling(
          { intPin, refresh: 5 },
          roundTripMs,
          (vfd) => {
            vfd.line.noise(noise, roundTripMs + 1);
            return tapAndSpin(vfd, TAPS);
          },
        );
        report(
          `${TAPS} taps and a spun knob, ${roundTripMs} ms, ${wiringOf(intPin)}, ${noise * 100}% noise`,
          `${wrongKeys} key events wrong, ${lostCounts} of ${TAPS * 20} counts lost`,
          wrongKeys === 0 && lostCounts === 0,
        );
      }
    }
  }
}

export async function idleLine() {
  const seconds = 10;
  for (const roundTripMs of [0, 300]) {
    for (const intPin of [2, undefined]) {
      const rate = await scrolling({ intPin, refresh: 0 }, roundTripMs, async (vfd) => {
        await vfd.send('Still');
        await vfd.line.advance(2000);
        const bytes = () => vfd.line.bytesToHost + vfd.line.bytesToArduino;
        const before = bytes();
        await vfd.line.advance(seconds * 1000);
        return (bytes() - before) / seconds;
      });
      report(
        `idle line, ${roundTripMs} ms, ${wiringOf(intPin)}`,
        `${fixed(rate, 1)} bytes a second`,
        rate < 30,
      );
    }
  }
}

/** The labels and the values are too long for their rows, so both scroll under the clicks too. */
function openMenu({ display, line }, rows) {
  const items = rows.map((label, index) => ({ type: 'value', label, topic: `item${index}` }));
  const outlets = { show: (payload) => void display.send(payload), choose() {} };
  const menu = new Menu({ ...readMenuSettings({ items }), screen: 'menu' }, line.clock, outlets);
  rows.toReversed().forEach((text, index) => menu.take(`item${index}`, text));
  display.on('event', ({ topic, payload }) => menu.take(topic, payload));
  return menu;
}

const PLAIN_ROWS = [
  'Living room thermostat, weekday evenings',
  'Heating to 21.5 degrees until half past ten',
];

export async function clickToGlass() {
  for (const [intPin, rows, kind] of [
    [2, PLAIN_ROWS, 'plain'],
    [undefined, PLAIN_ROWS, 'plain'],
    [2, LONG_ROWS, 'accented'],
  ]) {
    const random = seeded(6);
    const settings = { intPin, refresh: 0, scrollPause: 0 };
    const times = await scrolling(settings, 0, async (vfd) => {
      const { line, chip, display } = vfd;
      const menu = openMenu(vfd, rows);
      const delays = [];
      for (let click = 0; click < 100; click++) {
        await line.advance(150 + 400 * random());
        const [start, before] = [line.arduino.cycles, display.text[0]];
        chip.emulator.inputs.turnEncoder(0, 1);
        let lastEdge;
        const noteEdge = (frames) => {
          if (lastEdge || display.text[0] === before || frames.length === 0) return;
          const hex = Buffer.from(frames.at(-1).bytes).toString('hex');
          lastEdge = chip.frames.findLast(
            (frame) => frame.hex.replaceAll(' ', '').toLowerCase() === hex,
          ).endCycle;
        };
        display.on('change', noteEdge);
        // The first click opens the menu on the text that is showing already.
        if (click === 0) await line.advance(100);
        else delays.push(((await line.until(() => lastEdge)) - start) / CYCLES_PER_MS);
        display.off('change', noteEdge);
      }
      menu.close();
      return delays;
    });
    const worst = Math.max(...times);
    report(
      `a click through a menu to the last CS edge, ${kind} rows, ${wiringOf(intPin)}`,
      `median ${fixed(median(times), 1)} ms, worst ${fixed(worst, 1)} ms`,
      worst < 15,
    );
  }
}
