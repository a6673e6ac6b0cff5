// The benchmark's part that runs in the guest.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { byteFrame } from '../../lib/base/frame';
import { fixed, median, report, timed } from '../bench/report';
import { findDevice, HEADER, OTHER_BOARD, threadIds } from './kernel';
import { BUS_PINS, product, until } from './rig';
import { Trace } from './trace';

const FRAME = byteFrame(0x20, ...Buffer.from('Twenty-four new letters!'));
const [WARM_UP_WRITES, WRITES] = [200, 101];
const IOCTL = 'NR 16 ';

function plainLoopMs(path, readsBack) {
  const { csPin, clockPin, dataPin } = BUS_PINS;
  const values = [path, csPin, clockPin, dataPin, WRITES, Number(readsBack), ...FRAME.bytes].map(
    String,
  );
  const lines = execFileSync('guest/plain-loop', values, { encoding: 'ascii' }).trim().split('\n');
  return median(lines.map(Number)) / 1e6;
}

async function openLink(port) {
  const bridge = new product.Bridge({ port });
  let link;
  const connect = Object.assign((client) => (link = bridge.connect(client)), bridge.connect);
  const display = new product.Display(product.chips.msm9201, BUS_PINS, { connect });
  await until(() => display.fault?.summary !== 'connecting');
  assert.ifError(display.fault);
  await display.send({ read: 'panel' });
  return { write: () => link.transfer([FRAME]), close: () => display.close() };
}

async function timesOf(count, write) {
  const times = [];
  while (times.length < count) times.push(await timed(write));
  return times;
}

/** Those of every thread of this process. */
async function systemCallsOf(work) {
  const trace = new Trace('calls');
  trace.set('set_event_pid', threadIds().join(' '));
  trace.set('events/raw_syscalls/sys_enter/enable', 1);
  await work();
  trace.set('tracing_on', 0);
  const calls = trace.readAll();
  trace.close();
  return calls;
}

async function measure(name, label, { readsBack }) {
  const { path } = findDevice(label);
  const plainMs = plainLoopMs(path, readsBack);
  const { write, close } = await openLink(path);
  const firstMs = (await timesOf(WARM_UP_WRITES, write))[0];
  const linkMs = median(await timesOf(WRITES, write));
  const calls = await systemCallsOf(() => timesOf(10, write));
  await close();

  const perBit = ({ length }) => length / 10 / FRAME.bits;
  const ioctls = calls.filter(({ text }) => text.startsWith(IOCTL));
  report(
    `System calls a bit, ${name}`,
    `${fixed(perBit(calls))}, of which ${fixed(perBit(ioctls))} on the pins`,
    perBit(calls) <= (readsBack ? 5 : 3),
  );
  report(
    `A write of ${FRAME.bytes.length} bytes, ${name}`,
    `${fixed(linkMs)} ms, ${fixed(linkMs / plainMs)} × the ${fixed(plainMs)} ms of a C loop; ` +
      `the first took ${fixed(firstMs)} ms`,
    linkMs <= 2 * plainMs,
  );
}

void measure('on most boards', OTHER_BOARD, { readsBack: false }).then(() =>
  measure('on a Pi 5', HEADER, { readsBack: true }),
);
