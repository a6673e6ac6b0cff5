import { avrInstruction, type CPU } from 'avr8js';

// A local name spares the hot loop the module's getter.
const runInstruction = avrInstruction;

/** The longest instruction, and the entry to an interrupt after it. */
const LONGEST_STEP_CYCLES = 8;

/**
 * Skips the laps of a loop that waits for something. A lap that touches no peripheral, and leaves
 * all memory as it was, can only repeat until the next event, so no cycle count changes.
 */
export class IdleLoop {
  private readonly memory: Uint32Array;
  private readonly snapshot: Uint32Array;
  private touchedPeripheral = false;

  /** The peripherals must have set their hooks by now. */
  constructor(private readonly cpu: CPU) {
    this.memory = new Uint32Array(cpu.data.buffer);
    this.snapshot = this.memory.slice();
    this.watch(cpu.readHooks);
    this.watch(cpu.writeHooks);
  }

  /** Runs for up to `searchCycles`, and skips ahead if that shows an idle lap. */
  skip(searchCycles: number, stopCycle: number): void {
    const { cpu } = this;
    const nextEvent = cpu['nextClockEvent']?.cycles ?? Infinity;
    const quietUntil = Math.min(stopCycle, nextEvent) - LONGEST_STEP_CYCLES;
    const lapStart = cpu.cycles;
    if (!this.findLap(Math.min(quietUntil, lapStart + searchCycles))) return;
    const lapCycles = cpu.cycles - lapStart;
    const laps = Math.floor((quietUntil - cpu.cycles) / lapCycles);
    if (laps > 0) cpu.cycles += laps * lapCycles;
  }

  private findLap(endCycle: number): boolean {
    const { cpu } = this;
    const { pc } = cpu;
    this.snapshot.set(this.memory);
    this.touchedPeripheral = false;
    while (cpu.cycles < endCycle) {
      runInstruction(cpu);
      cpu.tick();
      if (this.touchedPeripheral) return false;
      if (cpu.pc === pc && this.isUnchanged()) return true;
    }
    return false;
  }

  private isUnchanged(): boolean {
    const { memory, snapshot } = this;
    for (let word = 0; word < memory.length; word++) {
      if (memory[word] !== snapshot[word]) return false;
    }
    return true;
  }

  private watch(hooks: CPU['readHooks'] | CPU['writeHooks']): void {
    for (const [address, hook] of Object.entries(hooks)) {
      hooks[Number(address)] = (...values: unknown[]) => {
        this.touchedPeripheral = true;
        return hook(...values);
      };
    }
  }
}
