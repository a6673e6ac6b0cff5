import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { pagesOf } from '../../../../lib/links/flash/firmware-image';
import { standInBootloader } from '../../../support/arduino/stand-in-bootloader';
import { FlashBench, OLDER_HEX, shippedFlash } from '../../../support/flash-bench';
import { flashesThrough } from '../../../support/flashing-cases';

/** A device that is no Arduino, and answers whatever comes with `reply(bytes)`. */
const stranger = (reply) =>
  new FlashBench(({ transmit }) => {
    const due = [];
    return {
      receive: (bytes) => due.push(...reply(bytes)),
      runFor: () => due.splice(0).forEach(transmit),
    };
  });

flashesThrough('Optiboot', standInBootloader());
flashesThrough('the old Nano bootloader', standInBootloader({ baud: 57_600 }));

describe('flashing', () => {
  it('names a wrong processor, and writes nothing', async () => {
    const cases = [
      [[0x1e, 0x94, 0x06], /is an ATmega168,/],
      [[0x1e, 0x01, 0x02], /signature 1e0102/],
    ];
    for (const [signature, cause] of cases) {
      const bench = new FlashBench(standInBootloader({ signature }), OLDER_HEX);
      await assert.rejects(bench.flash(), cause);
      assert.equal(Buffer.from(bench.arduino.heard).toString(), '0 0 u ');
    }
  });

  const STRANGERS = {
    'is silent': [() => [], 'nothing'],
    echoes: [(bytes) => bytes, 'other'],
    'happens to say "in sync"': [() => [0x1a, 0x14, 0x10, 0xc1, 0x7e], 'other'],
  };
  for (const [name, [reply, kind]] of Object.entries(STRANGERS)) {
    it(`sends only greetings to a device that ${name}`, async () => {
      const bench = stranger(reply);
      const sent = () => Buffer.from(bench.arduino.heard.splice(0)).toString('hex');
      assert.equal(await bench.identify(), kind);
      assert.match(sent(), /^(7e0000470f7e)+$/);
      await assert.rejects(bench.flash(), { summary: 'no bootloader', message: /Zigbee/ });
      assert.match(sent(), /^(3020|1b0100010e0114)+$/);
    });
  }

  it('refuses a rate that has no hex, before it opens the port', async () => {
    const bench = new FlashBench(standInBootloader());
    await assert.rejects(
      bench.flash({ baud: 57_600 }),
      /115200 and 1000000 baud, but not for 57600/,
    );
    assert.equal(bench.line.openCount, 0);
  });

  it('fails with a cause or writes every byte right, on a noisy line', async () => {
    const outcomes = new Set();
    for (let seed = 1; seed <= 8; seed++) {
      const bench = new FlashBench(standInBootloader());
      bench.line.noise(0.00005, seed);
      const fault = await bench.flash().then(
        () => undefined,
        (error) => error,
      );
      if (fault) assert.match(fault.summary, /broke off|read-back differs/);
      else assert.deepEqual(bench.arduino.memory, shippedFlash());
      outcomes.add(Boolean(fault));
    }
    assert.equal(outcomes.size, 2);
  });

  it('reads a hex file with any line ends, but no damaged or cut one', () => {
    const hex = readFileSync(OLDER_HEX, 'ascii').replaceAll('\r', '');
    assert.deepEqual([...pagesOf(hex)[0].subarray(0, 2)], [0x0c, 0x94]);
    assert.deepEqual(pagesOf(hex.replaceAll('\n', '\r\n')), pagesOf(hex));
    const overBootloader = ':017800000087\n:00000001FF';
    for (const bad of ['', hex.replace('0C94', '0C95'), hex.slice(0, 44 * 9), overBootloader]) {
      assert.equal(pagesOf(bad), undefined);
    }
  });
});
