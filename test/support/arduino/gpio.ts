import { AVRIOPort, PinState, portBConfig, portCConfig, portDConfig, type CPU } from 'avr8js';
import { NS_PER_CYCLE } from './cycles';
import { FIRST_PIN, PIN_COUNT, type Drive } from './pins';
import type { PinChange, Wiring } from './wiring';

/** The Uno's pin numbers on each port. */
const PORTS = [
  { config: portDConfig, firstPin: 0, width: 8 },
  { config: portBConfig, firstPin: 8, width: 6 },
  { config: portCConfig, firstPin: 14, width: 6 },
];

const DRIVES: Record<PinState, Drive> = {
  [PinState.Low]: 0,
  [PinState.High]: 1,
  [PinState.Input]: 'floating',
  [PinState.InputPullUp]: 'pullUp',
};

/** avr8js has neither the delay of a write to a port, nor that of the input synchroniser. */
const ROUND_TRIP_CYCLES = 2;

/** Joins the CPU's ports to the wiring. */
export class Gpio {
  private readonly pins: { port: AVRIOPort; bit: number; drive: Drive; level: number }[] = [];

  constructor(
    private readonly cpu: CPU,
    private readonly wiring: Wiring,
    private readonly now: () => number,
  ) {
    for (const { config, firstPin, width } of PORTS) {
      const port = new AVRIOPort(cpu, config);
      for (let bit = 0; bit < width; bit++) {
        this.pins.push({ port, bit, drive: 'floating', level: 0 });
      }
      port.addListener(() => this.writePins(Math.max(firstPin, FIRST_PIN), firstPin + width));
    }
  }

  /** Shows the CPU what is on every pin, which a test may have changed since the last run. */
  readAllPins(): void {
    for (let pin = FIRST_PIN; pin < PIN_COUNT; pin++) this.readPin(pin);
  }

  private writePins(from: number, to: number): void {
    const changes: PinChange[] = [];
    for (let pin = from; pin < to; pin++) {
      const state = this.pins[pin];
      const drive = DRIVES[state.port.pinState(state.bit)];
      if (drive !== state.drive) changes.push([pin, drive]);
      state.drive = drive;
    }
    if (changes.length === 0) return;
    this.wiring.drive(changes);
    for (const [pin] of changes) this.readPin(pin);
    this.readChipOutputs();
  }

  private readonly readChipOutputs = (): void => {
    for (const pin of this.wiring.inputPins) this.readPin(pin);
    const delayNs = this.wiring.nextSettling - this.now();
    if (delayNs === Infinity) return;
    const cycles = Math.ceil(delayNs / NS_PER_CYCLE) + ROUND_TRIP_CYCLES;
    this.cpu.addClockEvent(this.readChipOutputs, cycles);
  };

  private readPin(pin: number): void {
    const state = this.pins[pin];
    const level = this.wiring.read(pin);
    if (level !== state.level) state.port.setPin(state.bit, level === 1);
    state.level = level;
  }
}
