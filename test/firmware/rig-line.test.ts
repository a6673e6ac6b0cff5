import assert from 'node:assert/strict';
import { packet } from '../support/arduino/packets';
import { SimulatedArduino } from '../support/arduino/simulated-arduino';
import { VirtualLine } from '../support/arduino/virtual-line';

const NONE = 0xff;
const HELLO = packet(0x00, 0);
// An MSM9223 with INT on pin 9: 500 ns half pulses, 1 µs until a bit is read, 20 µs between frames.
const PINS = [4, 5, 6, NONE, NONE, 9, NONE];
const CONFIGURE = packet(0x08, 1, 0b10, ...PINS, 0xf4, 1, 0xe8, 3, 0, 0, 1, 0, 20, 0);
const READ_SWITCHES = packet(0x10, 2, 0x82, 3, 0, 0b110, 0x84, 29, 0);

async function connect(arduinoOptions = {}, lineOptions = {}) {
  const arduino = new SimulatedArduino(arduinoOptions);
  const chip = arduino.attach('msm9223', { pins: { intPin: 9 } });
  const line = new VirtualLine(arduino, lineOptions);
  const heard = [];
  const times = [];
  const losses = [];
  const handle = await line.open({
    onData(bytes) {
      heard.push(...bytes);
      times.push(arduino.cycles);
    },
    onLost: (error) => losses.push(error),
  });
  async function exchange(request, milliseconds = 10) {
    heard.length = 0;
    handle.write(request);
    await line.advance(milliseconds);
    return Buffer.from(heard);
  }
  await line.advance(2);
  return { arduino, chip, line, handle, heard, times, losses, exchange };
}

describe("The rig's virtual line", () => {
  for (const baud of [115200, 1000000]) {
    it(`carries a key from the chip to the host at ${baud} baud`, async () => {
      const { arduino, chip, line, heard, exchange } = await connect({ baud });
      assert.ok((await exchange(HELLO)).includes('VFD'));
      await exchange(CONFIGURE);
      chip.emulator.inputs.setKey(0, 2, true);
      await line.until(() => heard.includes(0xa0), 2);
      const reply = await exchange(READ_SWITCHES);
      assert.ok(reply.includes(packet(0x80, 2, 1, 2, 0b100, 0, 0, 0)));
      assert.deepEqual(arduino.violations, []);
    });

    it(`counts the same cycles whether or not it skips idle loops, at ${baud} baud`, async () => {
      async function trace(skipIdle) {
        const { arduino, chip, times, exchange } = await connect({ baud, skipIdle });
        for (const request of [HELLO, CONFIGURE, READ_SWITCHES]) await exchange(request, 17.3);
        chip.emulator.inputs.turnEncoder(0, 1);
        await exchange(HELLO.subarray(0, 1), 70);
        return { times, frames: chip.frames, cycles: arduino.cycles };
      }
      assert.deepEqual(await trace(true), await trace(false));
    });
  }

  it('reports firmware that is told to leave out a wait', async () => {
    const { arduino, exchange } = await connect();
    await exchange(HELLO);
    await exchange(packet(0x08, 1, 0b10, ...PINS, ...new Array(10).fill(0)));
    await exchange(READ_SWITCHES);
    assert.match(arduino.violations.join(), /Data set-up time was/);
  });

  it('reports nothing when the Arduino is reset in mid-frame', async () => {
    const { arduino, chip, handle, line, exchange } = await connect();
    for (const request of [HELLO, CONFIGURE]) await exchange(request);
    handle.write(packet(0x10, 2, 0x82, 30, 0, 0, 0, 0, 0));
    const edges = arduino.pinEdges;
    while (arduino.pinEdges < edges + 10 && arduino.timeMs < 100) arduino.runFor(0.001);
    arduino.reset();
    await line.advance(5);
    assert.ok(chip.frames[0].bits < 30);
    assert.deepEqual(arduino.violations, []);
  });

  it("keeps the firmware's own time", async () => {
    const { chip, line, heard, exchange } = await connect();
    await exchange(HELLO);
    await exchange(CONFIGURE);
    chip.emulator.inputs.setKey(0, 0, true);
    await line.advance(210);
    assert.equal(heard.filter((byte) => byte === 0xa0).length, 11);
  });

  it('fires timers in order, at their simulated times', async () => {
    const { line } = await connect();
    const start = line.clock.now();
    const fired = [];
    const note = () => fired.push(Math.round(line.clock.now() - start));
    for (const delay of [30, 0, 10]) line.clock.after(delay, note);
    line.clock.after(20, note)();
    await line.advance(30);
    assert.deepEqual(fired, [0, 10, 30]);
  });

  it('returns or throws the results of promises, and gives up in the end', async () => {
    const { line } = await connect();
    const later = new Promise((resolve) => line.clock.after(500, () => resolve('done')));
    assert.equal(await line.finish(later), 'done');
    await assert.rejects(line.finish(Promise.reject(new Error('refused'))), /refused/);
    await assert.rejects(
      line.until(() => false, 5),
      /Not true after 5 ms/,
    );
  });

  it('is deaf while the bootloader runs', async () => {
    const { exchange } = await connect({}, { deafOnOpenMs: 1000 });
    assert.deepEqual([...(await exchange(HELLO, 1100))], [...packet(0xa2, 0, 0)]);
    assert.ok((await exchange(HELLO)).includes('VFD'));
  });

  it('loses the port and the power when unplugged', async () => {
    const { chip, line, losses, exchange } = await connect();
    for (const request of [HELLO, CONFIGURE]) await exchange(request);
    await exchange(packet(0x10, 2, 0x82, 13, 0, 0x01, 0x10));
    assert.equal(chip.emulator.glass().duty, 1);
    line.unplug();
    assert.deepEqual([losses.length, line.handles, chip.emulator.glass().duty], [1, 0, 0]);
    const listener = { onData() {}, onLost() {} };
    await assert.rejects(line.open(listener), { code: 'ENOENT' });
    line.plug();
    await line.open(listener);
    assert.deepEqual([line.openCount, line.handles], [2, 1]);
  });

  it('carries nothing while silent', async () => {
    const { line, exchange } = await connect();
    line.silent = true;
    assert.equal((await exchange(HELLO)).length, 0);
    assert.deepEqual([line.handles, line.bytesToArduino], [1, HELLO.length]);
  });

  it('makes the same noise from the same seed', async () => {
    async function replies(rate, seed) {
      const { line, exchange } = await connect();
      line.noise(rate, seed);
      return exchange(Buffer.concat([HELLO, HELLO, HELLO]));
    }
    assert.deepEqual(await replies(0.2, 1), await replies(0.2, 1));
    assert.notDeepEqual(await replies(0.2, 1), await replies(0.2, 2));
    assert.deepEqual(await replies(0, 1), await replies(0, 2));
  });
});
