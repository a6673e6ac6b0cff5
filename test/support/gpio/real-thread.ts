import { isMainThread, Worker, workerData } from 'node:worker_threads';
import { Bridge, chips, Display } from '../../../lib';
import { readSettings } from '../../../lib/display/settings';
import { pinRulesFor } from '../../../lib/links/clocked/pins';
import { HeldLines } from '../../../lib/links/gpio/held-lines';
import { openChip } from '../../../lib/links/gpio/open-chip';
import { serveJobs, threadOf } from '../../../lib/links/gpio/thread';
import { SimulatedComputer } from './simulated-computer';
import { StandInKernel } from './stand-in-kernel';

/** A worker that runs a TypeScript file. */
export function workerFor(file, data = undefined) {
  const [loader, entry] = [require.resolve('tsx/cjs'), file].map((path) => JSON.stringify(path));
  return new Worker(`require(${loader}); require(${entry});`, { eval: true, workerData: data });
}

/**
 * A display with a real worker thread and real waits. The chip is in that thread, where a violation
 * ends it. `heldKey` is a row and a column. INT always reads low.
 */
export async function displayOnRealThread(chipId, settings = {}, heldKey = undefined) {
  const system = new StandInKernel({ drive() {}, read: () => 0 });
  const workers = [];
  system.startThread = (onLost) => {
    workers.push(workerFor(__filename, { chipId, settings, heldKey }));
    return threadOf(workers.at(-1), onLost);
  };
  const bridge = new Bridge({ port: 'gpio' }, { system });
  const faults = [];
  bridge.on('fault', ({ message }) => faults.push(message));
  const display = new Display(chips[chipId], settings, { connect: bridge.connect });
  const events = [];
  display.on('event', (event) => events.push(event));
  while (display.fault?.summary === 'connecting') {
    await new Promise((resolve) => display.once('change', resolve));
  }
  return { display, system, workers, faults, events };
}

function playChip({ chipId, settings, heldKey }) {
  const { pins } = readSettings(chips[chipId], settings, pinRulesFor('gpio'));
  const computer = new SimulatedComputer(undefined);
  const { emulator } = computer.attach(chipId, { pins, settings });
  if (heldKey) emulator.inputs.setKey(...heldKey, true);
  // The same requests as on the main thread give the same descriptors.
  const lines = new HeldLines(computer, openChip(computer, 'gpio'), () => {});
  lines.take({ bus: chips[chipId].bus, pins });
  serveJobs((...call) => {
    computer.nanoseconds = Math.round(performance.now() * 1e6);
    computer.ioctl(...call);
    if (computer.violations.length > 0) throw new Error(computer.violations[0]);
  });
}

if (!isMainThread) playChip(workerData);
