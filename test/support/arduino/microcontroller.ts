import { avrInstruction, CPU } from 'avr8js';
import { NS_PER_CYCLE } from './cycles';
import { Gpio } from './gpio';
import { IdleLoop } from './idle-loop';
import { addTimers } from './timers';
import { Usart } from './usart';
import type { Wiring } from './wiring';

const SRAM_START = 0x100;
const SRAM_BYTES = 2048;
const RUBBISH = 0xa5;
/** Between searches for an idle loop, and the longest that one search may take. */
const STRETCH_CYCLES = 400;

// A local name spares the hot loop the module's getter.
const runInstruction = avrInstruction;

export interface MicrocontrollerOptions {
  flash: Uint16Array;
  wiring: Wiring;
  baud: number;
  /** The Arduino's time as the program starts. */
  startCycle: number;
  skipIdle: boolean;
  onTransmit(byte: number): void;
}

/** An ATmega328P from one reset to the next. */
export class Microcontroller {
  readonly usart: Usart;
  readonly gpio: Gpio;
  private readonly cpu: CPU;
  private readonly startCycle: number;
  private readonly idleLoop?: IdleLoop;
  private stopCycle = 0;

  constructor({ flash, wiring, baud, startCycle, skipIdle, onTransmit }: MicrocontrollerOptions) {
    this.startCycle = startCycle;
    this.cpu = new CPU(flash, SRAM_BYTES);
    this.cpu.data.fill(RUBBISH, SRAM_START);
    this.usart = new Usart(this.cpu, baud, onTransmit);
    this.gpio = new Gpio(this.cpu, wiring, () => this.cycles * NS_PER_CYCLE);
    addTimers(this.cpu);
    if (skipIdle) this.idleLoop = new IdleLoop(this.cpu);
  }

  get cycles(): number {
    return this.startCycle + this.cpu.cycles;
  }

  /** The longest stretch of RAM that nothing has written: the room between the data and the stack. */
  get untouchedRamBytes(): number {
    let [run, longest] = [0, 0];
    for (const byte of this.cpu.data) {
      run = byte === RUBBISH ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  runUntil(cycle: number): void {
    const { cpu } = this;
    this.stopCycle = cycle - this.startCycle;
    while (cpu.cycles < this.stopCycle) {
      this.idleLoop?.skip(STRETCH_CYCLES, this.stopCycle);
      const stretchEnd = cpu.cycles + STRETCH_CYCLES;
      while (cpu.cycles < stretchEnd && cpu.cycles < this.stopCycle) {
        runInstruction(cpu);
        cpu.tick();
      }
    }
  }

  /** Ends `runUntil` after this instruction. */
  stop(): void {
    this.stopCycle = 0;
  }
}
