import assert from 'node:assert/strict';
import { flashBridge } from '../../lib/links/flash/flash-bridge';
import { FlashableArduino, serveFlashable } from '../support/arduino/flashable-arduino';
import { FlashBench, OLDER_HEX, shippedFlash } from '../support/flash-bench';
import { flashesThrough } from '../support/flashing-cases';
import { realBootloader } from './real-bootloader';

const BOOTLOADERS = {
  Optiboot: realBootloader('optiboot/optiboot_atmega328.hex'),
  'the old Nano bootloader': realBootloader('atmega/ATmegaBOOT_168_atmega328.hex'),
};

const OTHERS = [
  ['ATmega168,', realBootloader('optiboot/optiboot_atmega168.hex')],
  ['ATmega328 without', realBootloader('atmega/ATmegaBOOT_168_atmega328_notp.hex')],
  ['ATmega2560', realBootloader('stk500v2/stk500boot_v2_mega2560.hex', 0x40000)],
];

for (const [name, bootloader] of Object.entries(BOOTLOADERS)) flashesThrough(name, bootloader);

describe('real bootloaders', () => {
  for (const [processor, bootloader] of OTHERS) {
    it(`are refused with "${processor}", and keep their sketch`, async () => {
      const bench = new FlashBench(bootloader, OLDER_HEX);
      const before = bench.arduino.memory.slice();
      await assert.rejects(bench.flash(), {
        summary: 'wrong processor',
        message: RegExp(processor),
      });
      assert.deepEqual(bench.arduino.memory, before);
    });
  }

  for (const [name, bootloader] of Object.entries(BOOTLOADERS)) {
    it(`are flashed through serialport in real time: ${name}`, async () => {
      const arduino = new FlashableArduino(bootloader);
      const server = await serveFlashable(arduino);
      const flashed = await flashBridge({ port: server.path, baud: 115_200 }).finally(server.stop);
      assert.equal(flashed.bootloader, name);
      assert.deepEqual(arduino.memory, shippedFlash());
    });
  }
});
