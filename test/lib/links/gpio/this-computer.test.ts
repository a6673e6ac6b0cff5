import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import {
  closeSync,
  constants,
  mkdirSync,
  mkdtempSync,
  openSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { OKI_BUS } from '../../../../lib/chips/bus';
import { readChipInfo } from '../../../../lib/links/gpio/abi';
import { linux } from '../../../../lib/links/gpio/linux';
import { listGpioPorts } from '../../../../lib/links/gpio/list-ports';
import { loadNativeCalls } from '../../../../lib/links/gpio/native-calls';
import { threadOf } from '../../../../lib/links/gpio/thread';
import { displayOnRealThread, workerFor } from '../../../support/gpio/real-thread';

const onLinux = process.platform === 'linux' ? it : it.skip;

describe('GPIO on the computer that runs the tests, with no pin touched', () => {
  let folder;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'vfd-gpio-'))));
  afterEach(() => rmSync(folder, { recursive: true }));

  it('keeps the times in a real thread, reads a key, and ends that thread', async () => {
    const { display, system, workers, faults } = await displayOnRealThread('ml9204', {}, [1, 2]);
    await display.send('Threaded');
    const { payload } = await display.send({ read: 'keys' }).finally(() => display.close());
    assert.deepEqual(
      payload.map(({ name }) => name),
      ['S23'],
    );
    assert.deepEqual([faults, system.files.size, workers[0].threadId], [[], 0, -1]);
  });

  onLinux("ends the worker with the system's cause when a call fails", async () => {
    const lost = [];
    const worker = workerFor(require.resolve('../../../../lib/links/gpio/worker'));
    const thread = await threadOf(worker, ({ message }) => lost.push(message));
    const job = { bus: OKI_BUS, lines: { dataPin: -1 }, tasks: ['sense'] };
    await assert.rejects(thread.run(job), { message: 'EBADF' });
    assert.deepEqual(lost, ['EBADF']);
  });

  onLinux('has the kernel fill the very struct that it is given, each time', () => {
    const BYTES_TO_READ = 0x541b;
    const path = join(folder, 'bytes');
    execFileSync('mkfifo', [path]);
    const fd = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
    const [small, shared] = [Buffer.alloc(4), Buffer.alloc(12)];
    const part = shared.subarray(4, 8);
    for (const struct of [small, part, small, part]) {
      writeSync(fd, 'x');
      linux.ioctl(fd, BYTES_TO_READ, struct);
    }
    closeSync(fd);
    assert.deepEqual(
      [small.toString('hex'), shared.toString('hex')],
      ['03000000', '000000000400000000000000'],
    );
  });

  onLinux('calls ioctl and hears of events through koffi', async () => {
    const path = join(folder, 'events');
    execFileSync('mkfifo', [path]);
    const fd = openSync(path, constants.O_RDWR | constants.O_NONBLOCK);
    assert.throws(() => readChipInfo(linux.ioctl, fd), { code: 'ENOTTY' });
    let heard;
    const stop = linux.onEvents(fd, (error) => heard(error));
    writeSync(fd, Buffer.alloc(48));
    const error = await new Promise((resolve) => (heard = resolve));
    stop();
    closeSync(fd);
    assert.equal(error, undefined);
  });

  it('says why koffi does not run, and does not load it on an ARMv6', () => {
    const missing = () => assert.fail("Cannot find module 'koffi'\nRequire stack:");
    const summary = 'no koffi';
    assert.throws(() => loadNativeCalls(missing, 'aarch64'), { summary, message: /'koffi'\. It/ });
    assert.throws(() => loadNativeCalls(missing, 'armv6l'), { summary, message: /for armv6l/ });
  });

  it("offers a Pi's header, another board's chips, or nothing", async () => {
    const places = { chips: join(folder, 'chips'), models: [join(folder, 'model')] };
    const paths = async () => (await listGpioPorts(places)).map(({ path }) => path);
    assert.deepEqual(await paths(), []);
    for (const name of ['gpiochip10', 'gpiochip2'])
      mkdirSync(join(places.chips, name), { recursive: true });
    assert.deepEqual(await paths(), ['/dev/gpiochip2', '/dev/gpiochip10']);
    writeFileSync(places.models[0], 'Raspberry Pi 4 Model B Rev 1.4\0');
    assert.deepEqual(await listGpioPorts(places), [
      { path: 'gpio', label: "This computer's pins" },
    ]);
  });
});
