import assert from 'node:assert/strict';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { GpioBench } from '../support/gpio/gpio-bench';
import { displayOnRealThread } from '../support/gpio/real-thread';
import { LONG_ROWS } from '../support/hands';
import { fixed, report } from './report';
import { CLOCKED_CHIP_IDS } from '../support/bench';

const SECONDS = 10;

/** While a long text scrolls. INT is wired where there are keys, so that few reads come between. */
async function callsPerBit(id, label) {
  const bench = new GpioBench({ chips: { '/dev/gpiochip0': { label } } });
  const vfd = await bench.add(id, { intPin: 26, adcIntervalMs: 0, scrollSpeed: 10 }).ready();
  const [calls, frames] = [bench.host.calls, vfd.chip.frames.length];
  await vfd.send(LONG_ROWS[0]);
  await bench.line.advance(SECONDS * 1000);
  const bits = vfd.chip.frames.slice(frames).reduce((sum, frame) => sum + frame.bits, 0);
  const perBit = (bench.host.calls - calls) / bits;
  await bench.close();
  return perBit;
}

export async function gpioCalls() {
  for (const id of CLOCKED_CHIP_IDS) {
    const plain = await callsPerBit(id, 'pinctrl-bcm2711');
    const pi5 = await callsPerBit(id, 'pinctrl-rp1');
    report(
      `calls on the pins a bit, ${id}`,
      `${fixed(plain)}, on a Pi 5 ${fixed(pi5)}`,
      plain <= 3,
    );
  }
}

async function onRealThread(settings, heldKey, measure) {
  const { display, workers, faults } = await displayOnRealThread('ml9204', settings, heldKey);
  await measure(display, workers[0]);
  await display.close();
  assert.deepEqual(faults, []);
}

/** The 99th percentile of the time between the turns of a 1 ms timer. */
async function loopDelayMs() {
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await sleep(SECONDS * 1000);
  delays.disable();
  return delays.percentile(99) / 1e6;
}

async function loopDelay(display, withoutDisplayMs) {
  await display.send(LONG_ROWS);
  const delayMs = await loopDelayMs();
  report(
    "the event loop's delay while two rows scroll and a held key is polled",
    `${fixed(delayMs)} ms, against ${fixed(withoutDisplayMs)} ms with no display`,
    delayMs < 5,
  );
}

async function idleLoad(display, worker) {
  await display.send('Still');
  await sleep(1000);
  const before = worker.performance.eventLoopUtilization();
  await sleep(SECONDS * 1000);
  const percent = 100 * worker.performance.eventLoopUtilization(before).utilization;
  report("the thread's busy time while idle, with INT", `${fixed(percent)}%`, percent < 1);
}

export async function gpioLoop() {
  const withoutDisplayMs = await loopDelayMs();
  await onRealThread({ scrollSpeed: 10 }, [0, 0], (display) =>
    loopDelay(display, withoutDisplayMs),
  );
  await onRealThread({ intPin: 26 }, undefined, idleLoad);
}
