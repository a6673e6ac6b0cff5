import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Bridge } from '../../../../lib';
import { encodePacket, PacketParser } from '../../../../lib/links/bridge/protocol/packet';
import { readBridgeSettings } from '../../../../lib/links/bridge/settings';
import { anySetting } from '../../../support/any-value';
import { closeBenches, openBench } from '../../../support/bench';
import { ManualClock } from '../../../support/manual-clock';

const welcome = (version) => encodePacket([0x81, 0, 0, 0x56, 0x46, 0x44, version, 0, 2, 64, 20]);

/** A port whose far end is `answer`, which gets each request's body. */
function portThat(answer) {
  return async ({ onData }) => {
    const reply = (body) => queueMicrotask(() => onData(Uint8Array.from(answer(body) ?? [])));
    const parser = new PacketParser(reply, assert.fail);
    return { write: (bytes) => parser.push(bytes), close: async () => {} };
  };
}

async function runAgainst(open, port = '/dev/ttyUSB0') {
  const clock = new ManualClock();
  const opened = [];
  const watched = (...given) => (opened.push(clock.now()), open(...given));
  const bridge = new Bridge({ port }, { clock, open: watched });
  const logged = [];
  bridge.on('fault', (fault) => logged.push(fault));
  const bench = await openBench('msm9201', {}, { clock, connect: bridge.connect });
  await clock.advance(20_000);
  const { fault } = bench.display;
  await bench.close();
  assert.equal(clock.timers.size, 0);
  return { fault, logged, opened };
}

const failingWith = (message) => () => Promise.reject(new Error(message));

describe('what a bridge says when it cannot connect', () => {
  afterEach(closeBenches);

  const CASES = [
    ['no such port', failingWith('Error: No such file or directory, cannot open /dev/ttyUSB0')],
    ['no such port', failingWith('Opening COM9: File not found')],
    ['no access: dialout', failingWith('Error: Permission denied, cannot open /dev/ttyUSB0')],
    ['port busy', failingWith('Error Resource temporarily unavailable Cannot lock port')],
    ['port busy', failingWith('Opening COM3: Access denied')],
    ['cannot open port', failingWith('Error: Is a directory')],
    ['no bridge firmware', async () => ({ write() {}, async close() {} })],
    ['other firmware', portThat(() => Buffer.from('Temperature: 21.5\r\n'))],
    ['other firmware', portThat(encodePacket)],
    ['wrong version', portThat(() => welcome(2))],
  ];
  for (const [summary, open] of CASES) {
    it(`is "${summary}", once`, async () => {
      const { fault, logged, opened } = await runAgainst(open);
      assert.deepEqual([fault.summary, logged.length], [summary, 1]);
      assert.ok(opened.length > 2);
    });
  }

  it('does not take the name of the port for the cause', async () => {
    const { fault } = await runAgainst(failingWith('Is a directory: /dev/busy'), '/dev/busy');
    assert.equal(fault.summary, 'cannot open port');
  });

  it('backs off to a try every 4 s', async () => {
    const { opened } = await runAgainst(failingWith('No such file or directory'));
    assert.deepEqual(opened.slice(0, 7), [0, 200, 600, 1400, 3000, 6200, 10_200]);
  });

  it('is never a crash or a hang, whatever a device sends after its welcome', async () => {
    const kind = fc.constantFrom(0x80, 0x80, 0x81, 0x82, 0x83, 0x84, 0xa0, 0xa1, 0xa2, 0x55);
    const reply = fc.tuple(kind, fc.array(fc.nat(255), { maxLength: 6 }), fc.boolean());
    const property = fc.asyncProperty(fc.array(reply, { maxLength: 30 }), async (replies) => {
      const open = portThat(([type, sequence]) => {
        if (type === 0) return welcome(1);
        if (replies.length === 0) return [];
        const [nextKind, rest, isPacket] = replies.pop();
        return isPacket ? encodePacket([nextKind, sequence, ...rest]) : rest;
      });
      const { fault } = await runAgainst(open);
      assert.equal(fault.code, 'link');
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('bridge settings', () => {
  it('take a device or a TCP address, as people type them', () => {
    assert.deepEqual(readBridgeSettings({ port: ' COM3 ', baud: '' }), {
      port: 'COM3',
      baud: 115200,
    });
    assert.deepEqual(readBridgeSettings({ port: 'TCP://pi.local:3333/' }).tcp, {
      host: 'pi.local',
      port: 3333,
    });
    assert.equal(readBridgeSettings({ port: 'tcp://[::1]:23' }).tcp.host, '::1');
    const byPath = '/dev/serial/by-path/pci-0000:00:14.0-usb-0:2:1.0-port0';
    assert.equal(readBridgeSettings({ port: byPath }).port, byPath);
  });

  it('are read or refused, whatever they hold', () => {
    const saved = fc.record({
      port: anySetting,
      baud: fc.option(anySetting),
      version: fc.option(anySetting),
    });
    const property = fc.property(saved, (settings) => {
      try {
        assert.ok(readBridgeSettings(settings).baud >= 9600);
      } catch (error) {
        assert.equal(error.code, 'bad-setting');
      }
    });
    fc.assert(property, { seed: 8, numRuns: 500 });
  });

  for (const port of ['', undefined, 'tcp://pi', 'tcp://pi:70000', 'pi:3333', 'http://pi:80', {}]) {
    it(`refuse the port ${JSON.stringify(port)}`, () => {
      assert.throws(() => readBridgeSettings({ port }), /Setting port .*tcp:\/\/host:port/);
    });
  }
});
