import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { avrInstruction, AVRTimer, CPU, timer1Config } from 'avr8js';
import { CPU_HZ, CYCLES_PER_MS } from '../support/arduino/cycles';
import { BITS_PER_BYTE, Usart } from '../support/arduino/usart';

const FOLDER = process.env.BOOTLOADERS ?? '/usr/share/arduino/hardware/arduino/avr/bootloaders';
const [MCUSR, SPMCSR, WDTCSR, Z] = [0x54, 0x57, 0x60, 30];
const [EXTERNAL_RESET, WATCHDOG_ON] = [0x02, 0x08];
const SPM = { fill: 0x01, erase: 0x03, write: 0x05 };
const PAGE_BYTES = 128;
const PAGE_CYCLES = 4.5 * CYCLES_PER_MS;
const START_UP_MS = 65;
const DATA_BYTES = 0x2200;

// A local name spares the hot loop the module's getter.
const runInstruction = avrInstruction;

/** Debian's Optiboot is longer than 512 bytes, so its version record lies on code. The code wins. */
function readBootloader(file, size) {
  const program = new Uint8Array(size).fill(0xff);
  const records = [];
  let segment = 0;
  for (const line of readFileSync(join(FOLDER, file), 'ascii').trim().split(/\s+/)) {
    const record = Buffer.from(line.slice(1), 'hex');
    if (record[3] === 2) segment = 16 * record.readUInt16BE(4);
    if (record[3] === 0) records.push([record.subarray(4, -1), segment + record.readUInt16BE(1)]);
  }
  for (const [bytes, address] of records.toReversed()) program.set(bytes, address);
  return { program, start: records[0][1] };
}

/** avr8js lacks SPM, so this acts on the write to its control register, which comes just before. */
function addSelfProgramming(cpu, flash) {
  const buffer = new Uint8Array(PAGE_BYTES).fill(0xff);
  cpu.writeHooks[SPMCSR] = (action) => {
    const address = cpu.dataView.getUint16(Z, true);
    const start = address - (address % PAGE_BYTES);
    const page = cpu.progBytes.subarray(start, start + PAGE_BYTES);
    if (action === SPM.fill) buffer.set(cpu.data.subarray(0, 2), address - start);
    if (action !== SPM.erase && action !== SPM.write) return true;
    // Writing only clears bits.
    page.set(page.map((byte, index) => (action === SPM.erase ? 0xff : byte & buffer[index])));
    if (action === SPM.write) buffer.fill(0xff);
    flash.set(page, start);
    cpu.data[SPMCSR] = action;
    cpu.addClockEvent(() => (cpu.data[SPMCSR] = 0), PAGE_CYCLES);
    return true;
  };
}

/** Returns a function that tells whether it has run out. */
function addWatchdog(cpu) {
  let fedAt = 0;
  cpu.onWatchdogReset = () => (fedAt = cpu.cycles);
  cpu.writeHooks[WDTCSR] = () => void cpu.onWatchdogReset();
  const limit = () => (16 << (cpu.data[WDTCSR] & 7)) * CYCLES_PER_MS;
  return () => cpu.data[WDTCSR] & WATCHDOG_ON && cpu.cycles - fedAt > limit();
}

/** A bootloader of Debian's arduino-core-avr in avr8js, from an external reset until it leaves. */
export function realBootloader(file, programBytes = 0x10000) {
  return ({ flash, lineBaud, transmit }) => {
    const { program, start } = readBootloader(file, programBytes);
    const cpu = new CPU(new Uint16Array(program.buffer), DATA_BYTES);
    const usart = new Usart(cpu, lineBaud, transmit);
    new AVRTimer(cpu, timer1Config);
    addSelfProgramming(cpu, flash);
    const hasBitten = addWatchdog(cpu);
    cpu.pc = start / 2;
    cpu.data[MCUSR] = EXTERNAL_RESET;
    let dueCycles = -START_UP_MS * CYCLES_PER_MS;
    let lineFreeAt = 0;

    const bootloader = {
      hasEnded: false,
      receive(bytes) {
        if (dueCycles < 0 || bytes.length === 0) return;
        // A test may have changed the flash.
        program.set(flash.subarray(0, start));
        for (const byte of bytes) {
          const startsAt = Math.max(lineFreeAt, cpu.cycles) + 1;
          lineFreeAt = startsAt + (BITS_PER_BYTE * CPU_HZ) / lineBaud;
          cpu.addClockEvent(() => usart.startBit(), startsAt - cpu.cycles);
          cpu.addClockEvent(() => usart.receive(byte), lineFreeAt - cpu.cycles);
        }
      },
      runFor(milliseconds) {
        dueCycles += milliseconds * CYCLES_PER_MS;
        while (cpu.cycles < dueCycles && 2 * cpu.pc >= start) {
          runInstruction(cpu);
          cpu.tick();
        }
        bootloader.hasEnded = 2 * cpu.pc < start || Boolean(hasBitten());
      },
    };
    return bootloader;
  };
}
