import assert from 'node:assert/strict';
import { byteFrame, readFrame } from '../../lib/base/frame';
import { bareLink, countResets } from '../support/bare-link';
import { BridgeBench } from '../support/bridge-bench';

const RELEASED = `${__dirname}/../fixtures/vfd-bridge-0.1.0.hex`;

describe('a link on the released firmware', () => {
  let bench;
  let links;
  const finish = (promise) => bench.line.finish(promise);
  const open = async (...given) => links[links.push(await bareLink(bench, ...given)) - 1];

  beforeEach(async () => {
    bench = new BridgeBench({ hex: RELEASED });
    links = [];
    // It keeps the port open.
    await open('msm9201', { csPin: 12 });
  });
  afterEach(async () => {
    await finish(Promise.all(links.map((link) => link.close())));
    await bench.close();
  });

  for (const resetPin of [9, undefined]) {
    it(`resets the chip and its mirror only with a RESET pin (${resetPin})`, async () => {
      const chip = bench.arduino.attach('msm9201', { pins: { resetPin } });
      const link = await open('msm9201', { resetPin });
      const counters = [chip.emulator, link.client.emulator].map(countResets);
      await finish(link.reset());
      await finish(link.transfer([byteFrame(0x20)]));
      for (const { count } of counters) assert.equal(count, resetPin ? 1 : 0);
    });
  }

  for (const [chipId, answerPin] of Object.entries({ ml9204: 6, msm9223: 6, msm9005: 8 })) {
    it(`tells whether an ${chipId} holds its answer line low, and gives it no frame`, async () => {
      const chip = bench.arduino.attach(chipId);
      const link = await open(chipId);
      const frames = chip.frames.length;
      assert.equal(await finish(link.hasPower()), true);
      const socket = [...bench.arduino.wiring.sockets][0];
      const levelOn = socket.levelOn.bind(socket);
      socket.levelOn = (pin) => (pin === answerPin ? 0 : levelOn(pin));
      assert.equal(await finish(link.hasPower()), false);
      assert.equal(chip.frames.length, frames);
    });
  }

  it('lets no read overtake the check for power', async () => {
    const link = await open('ml9204');
    const { exchange, waiting } = link.session;
    assert.equal(exchange, undefined);
    const both = Promise.all([link.hasPower(), link.transfer([readFrame(8)])]);
    assert.deepEqual(
      waiting.map(({ type }) => type),
      [1, 2, 1, 2],
    );
    await finish(both);
  });

  for (const chipId of ['ml9204', 'msm9005']) {
    it(`hands an ${chipId} to the next link with no pin change`, async () => {
      const first = await open(chipId, { resetPin: 9 });
      assert.equal(first.inherited, undefined);
      await finish(first.transfer([{ ...byteFrame(0x20), command: true }]));
      const { pinEdges } = bench.arduino;
      await finish(first.close());
      const second = await open(chipId, { resetPin: 9 });
      await bench.line.advance(50);
      assert.deepEqual([second.inherited, bench.arduino.pinEdges], [`left by ${chipId}`, pinEdges]);
      await finish(second.transfer([byteFrame(0x20)]));
      assert.ok(bench.arduino.pinEdges > pinEdges);
    });
  }

  it('pulses RESET for a chip with ports at its first start, and at no later one', async () => {
    const resets = countResets(bench.arduino.attach('msm9201', { pins: { resetPin: 9 } }).emulator);
    for (const handOver of [undefined, () => 'kept', undefined]) {
      const link = await open(
        'msm9201',
        { resetPin: 9 },
        { mayReset: () => resets.count > 0, handOver },
      );
      assert.equal(resets.count, 1);
      await finish(link.close());
    }
  });

  const MEANWHILE = {
    'its CS had another use': async () => finish((await open('m66004')).close()),
    'the Arduino restarted': async () => {
      bench.arduino.reset();
      await bench.line.until(() => links[0].fault);
    },
  };
  for (const [name, happen] of Object.entries(MEANWHILE)) {
    it(`hands nothing over when ${name}`, async () => {
      await finish((await open('ml9204')).close());
      await happen();
      assert.equal((await open('ml9204')).inherited, undefined);
    });
  }

  it('hands nothing over from the middle of a write', async () => {
    const first = await open('ml9204');
    await finish(Promise.all([first.transfer([byteFrame(0x20)]), first.close()]));
    assert.equal((await open('ml9204')).inherited, undefined);
  });

  it('keeps a left chip beside others on its bus, until the bridge needs its place', async () => {
    await finish((await open('ml9204')).close());
    for (const csPin of [2, 3, 7, 8, 9, 10]) await open('msm9201', { csPin });
    const second = await open('ml9204');
    assert.equal(second.inherited, 'left by ml9204');
    await finish(second.close());
    await finish((await open('msm9201', { csPin: 11 })).close());
    assert.equal((await open('ml9204')).inherited, undefined);
  });
});
