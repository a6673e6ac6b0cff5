import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chips } from '../../lib/chips';
import { HEADER, heldPins, holdings, OTHER_BOARD } from './kernel';
import { BUS_PINS, Rig, until } from './rig';

const ONE_WIRE_PIN = 4;
const NOBODY = 65_534;

function eventsOf(display) {
  const events = [];
  display.on('event', ({ topic, payload }) => {
    if (topic === 'key') events.push(`${payload.name} ${payload.action}`);
    if (topic === 'encoder') events.push(`turn ${payload.delta}`);
  });
  return events;
}

async function faultOf(display) {
  await until(() => display.fault?.summary !== 'connecting');
  return display.fault ?? assert.fail('The link came up.');
}

describe('the link', () => {
  let rig;
  const start = (label = HEADER) => (rig = new Rig(label));
  afterEach(async () => {
    await rig.close();
    await until(() => String(heldPins()) === String(ONE_WIRE_PIN));
  });

  // No player answers here, so a line that a chip would drive must not be taken for a lack of power.
  const WRITE_ONLY = { powerCheck: false, adcIntervalMs: 0 };

  const CLOCKED = Object.keys(chips).filter((id) => !chips[id].bus.isSerialLine);

  // A bridge has no room for all of them at once.
  for (const ids of [CLOCKED.slice(0, 5), CLOCKED.slice(5)]) {
    it(`writes on shared lines to ${ids.join(', ')}, within the times of each datasheet`, async () => {
      start();
      const all = ids.map((id, index) => ({ id, csPin: 5 + index }));
      const wired = all.map(({ id, csPin }) => rig.wire(id, { csPin }));
      const displays = await Promise.all(
        all.map(({ id, csPin }) => rig.connect(id, { csPin, ...WRITE_ONLY })),
      );
      await Promise.all(displays.map((display, index) => display.send(1230 + index)));
      assert.deepEqual(
        wired.map((chip) => chip.text()),
        all.map((_, index) => String(1230 + index)),
      );
    });
  }

  it("writes the literal bytes to another board's device", async () => {
    const chip = start(OTHER_BOARD).wire('msm9201');
    await (await rig.connect('msm9201')).send('Hi');
    assert.equal(chip.frames().at(-1).hex, '20 48 69');
  });

  it('pulses RESET once, and waits before it sets the chip up', async () => {
    const chip = start().wire('futaba', { resetPin: 6 });
    await (await rig.connect('futaba', { resetPin: 6 })).send('Hi');
    const levels = rig.pins.edges.filter(({ pin }) => pin === 6).map(({ drive }) => drive);
    assert.deepEqual(levels, [1, 0, 1]);
    assert.equal(chip.text(), 'Hi');
  });

  it('reads the RAM of an MSM9005 back through SO', async () => {
    await start().startPlayer();
    rig.wire('msm9005');
    const display = await rig.connect('msm9005');
    await display.send('Az');
    const { payload } = await display.send({ read: 'ram' });
    assert.deepEqual(payload.codes.slice(0, 3), [0x41, 0x7a, 0x20]);
  });

  for (const chipId of ['ml9204', 'msm9223']) {
    it(`reads the keys and the knob of an ${chipId} on the turned-round data pin`, async () => {
      await start().startPlayer();
      const chip = rig.wire(chipId);
      const display = await rig.connect(chipId, { adcIntervalMs: 0, holdMs: 0 });
      const events = eventsOf(display);
      const orders = [
        ['setKey', 4, 2, true],
        ['setKey', 4, 2, false],
        ['turnEncoder', 0, -5],
      ];
      for (const [index, order] of orders.entries()) {
        chip.play(...order);
        await until(() => events.length > index);
      }
      assert.deepEqual(events, ['S53 down', 'S53 up', 'turn -5']);
      await display.send('12');
      assert.equal(chip.text(), '12');
    });
  }

  it('leaves the chip alone until INT rises, and then reads it at once', async () => {
    await start().startPlayer();
    const chip = rig.wire('ml9204', { intPin: 13 });
    const events = eventsOf(await rig.connect('ml9204', { intPin: 13, holdMs: 0 }));
    const lastEdgeMs = () => rig.pins.edges.at(-1).ns / 1e6;
    for (let press = 0; press < 2; press++) {
      // Polling leaves no such pause. The chip is still read four times a second, but not this soon.
      await until(() => rig.nowMs() - lastEdgeMs() > 60);
      const [edgeCount, pressedMs] = [rig.pins.edges.length, rig.nowMs()];
      chip.play('setKey', 1, 2, true);
      await until(() => events.length > 0);
      const afterMs = rig.pins.edges[edgeCount].ns / 1e6 - pressedMs;
      assert.ok(afterMs < 30, `The read began after ${afterMs} ms.`);
      chip.play('setKey', 1, 2, false);
      await until(() => events.length > 1);
      assert.deepEqual(events.splice(0), ['S23 down', 'S23 up']);
    }
  });

  it('names the holder of a busy pin, while the other chips work', async () => {
    const chip = start().wire('m66004');
    const fault = await faultOf(rig.open('pt6302', { csPin: ONE_WIRE_PIN }));
    assert.match(fault.summary, /busy/);
    assert.match(fault.message, /GPIO ?4\b.*onewire@4/);
    await (await rig.connect('m66004')).send('Hi');
    assert.equal(chip.text(), 'Hi');
  });

  it('says that there is no such pin', async () => {
    const fault = await faultOf(start(OTHER_BOARD).open('pt6302', { csPin: 32 }));
    assert.match(fault.summary, /no such pin/);
    assert.match(fault.message, /csPin 32\b.*0 to 31/);
    assert.deepEqual(heldPins(), [ONE_WIRE_PIN]);
  });

  it('names the group when it has no permission, and comes up once it has', async () => {
    const chip = start().wire('pt6302');
    // Whatever is loaded late is loaded now, for that user may not read the project either.
    await (await rig.connect('pt6302')).close();
    process.seteuid(NOBODY);
    const display = rig.open('pt6302');
    const fault = await faultOf(display).finally(() => process.seteuid(0));
    assert.match(fault.summary, /permission/);
    assert.match(fault.message, /group.*--device/s);
    assert.match(fault.message, /\bgpio\b/);
    await until(() => !display.fault);
    await display.send('Hi');
    assert.equal(chip.text(), 'Hi');
  });

  it('gives back every line, descriptor and thread as it closes', async () => {
    start();
    const before = await holdings();
    const display = await rig.connect('ml9204', { intPin: 13, resetPin: 6, ...WRITE_ONLY });
    assert.deepEqual(heldPins(), [ONE_WIRE_PIN, 5, 6, 13, 17, 18]);
    await display.close();
    assert.deepEqual(await holdings(), before);
  });

  for (const ending of ['display.close()', 'process.exit()']) {
    it(`lets a script that watches INT end promptly after ${ending}`, async () => {
      start();
      const settings = JSON.stringify({ ...BUS_PINS, intPin: 13, ...WRITE_ONLY });
      const script = `
        const { Bridge, chips, Display } = require('./');
        const bridge = new Bridge({ port: 'gpio' });
        const display = new Display(chips.ml9204, ${settings}, { connect: bridge.connect });
        const end = () => { console.log(Date.now()); ${ending}; };
        bridge.on('connected', () => setTimeout(end, 500));`;
      const options = { stdio: ['ignore', 'pipe', 'inherit'], timeout: 20_000 };
      const child = spawn('node', ['--eval', script], options);
      const output = child.stdout.toArray();
      assert.deepEqual(await once(child, 'close'), [0, null]);
      const tookMs = Date.now() - parseInt((await output).join(''));
      assert.ok(tookMs < 500, `It took ${tookMs} ms.`);
    });
  }
});
