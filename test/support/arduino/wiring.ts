import type { Emulator, ReportViolation } from '../../../lib/chips/emulator';
import type { Bit } from '../../../lib/base/frame';
import type { Pins } from '../../../lib/links/clocked/pins';
import { ChipSocket } from './chip-socket';
import { datasheets } from './datasheets';
import { drivenLevel, levelWithPullUp, PIN_COUNT, wiredPins, type Drive } from './pins';

const LONGEST_READ_NS = 1e6;

export type PinChange = [pin: number, drive: Drive];

/** The nets between an Arduino's pins and its chips. It knows no CPU, so a test can play the Arduino. */
export class Wiring {
  readonly violations: string[] = [];
  pinEdges = 0;
  /** The Arduino's pins that some chip can drive. */
  inputPins: number[] = [];
  private readonly drives = new Array<Drive>(PIN_COUNT).fill('floating');
  private sockets: ChipSocket[] = [];
  /** Faults that last are reported as they begin. */
  private lastingFaults: string[] = [];
  private excused = false;
  private excusedUntil = -Infinity;

  /** `now` is in nanoseconds. */
  constructor(private readonly now: () => number) {}

  /** When the next chip output takes its true level, or `Infinity` if all have. */
  get nextSettling(): number {
    const times = this.sockets.map((socket) => socket.output.settlesAt);
    return Math.min(...times.filter((time) => time > this.now()));
  }

  attach(
    name: string,
    createEmulator: (report: ReportViolation) => Emulator,
    chosenPins?: Partial<Pins>,
  ): ChipSocket {
    const datasheet = datasheets[name];
    if (!datasheet) throw new Error(`datasheets.ts has no entry for ${name}.`);
    const pins = wiredPins(datasheet, chosenPins);
    const report = (violation: string) => this.report(`${name}: ${violation}`);
    const emulator = createEmulator(report);
    const { drives, now } = this;
    const socket = new ChipSocket({ name, datasheet, pins, emulator, drives, now, report });
    this.setSockets([...this.sockets, socket]);
    socket.sense();
    return socket;
  }

  detach(socket: ChipSocket): void {
    this.setSockets(this.sockets.filter((other) => other !== socket));
  }

  /** Sets pins at one instant, as a write to a port does. */
  drive(changes: readonly PinChange[]): void {
    for (const [pin, drive] of changes) {
      if (this.drives[pin] !== drive) this.pinEdges++;
      this.drives[pin] = drive;
    }
    for (const socket of this.sockets) socket.sense();
    this.reportLastingFaults();
  }

  /**
   * The level that the Arduino reads on a pin. One that floats reads low. At worst a chip without
   * power drowns the answers of the others on its line, so here it does.
   */
  read(pin: number): Bit {
    const isClamped = this.sockets.some((socket) => socket.clamps(pin));
    if (isClamped) return drivenLevel(this.drives[pin]) ?? 0;
    for (const socket of this.sockets) {
      const level = socket.levelOn(pin);
      if (level !== undefined) return level;
    }
    return levelWithPullUp(this.drives[pin]) ?? 0;
  }

  /** Floats every pin, as a reset of the Arduino does. A frame that this cuts off is excused. */
  letGo(): void {
    this.excused = true;
    this.drive(this.drives.map((_, pin) => [pin, 'floating']));
    this.excused = false;
  }

  /** A chip whose cable goes in during a read hears half of it, which nobody can help. */
  excuseHalfARead(): void {
    this.excusedUntil = this.now() + LONGEST_READ_NS;
  }

  powerOff(): void {
    for (const socket of this.sockets) socket.emulator.powerCycle();
  }

  powerOn(): void {
    for (const socket of this.sockets) socket.powerOn();
  }

  private setSockets(sockets: ChipSocket[]): void {
    this.sockets = sockets;
    this.inputPins = [...new Set(sockets.flatMap((socket) => socket.outputPins))];
  }

  private report(violation: string): void {
    if (this.excused || this.now() < this.excusedUntil) return;
    this.violations.push(`${violation} (at ${(this.now() / 1e6).toFixed(4)} ms)`);
  }

  private reportLastingFaults(): void {
    const faults = this.inputPins.flatMap((pin) => this.findContention(pin));
    const selected = this.sockets.filter((socket) => socket.selected);
    if (selected.length > 1) {
      faults.push(`${selected.map(({ name }) => name).join(' and ')} were selected at once.`);
    }
    for (const fault of faults) {
      if (!this.lastingFaults.includes(fault)) this.report(fault);
    }
    this.lastingFaults = faults;
  }

  private findContention(pin: number): string[] {
    const drivers = this.sockets
      .filter((socket) => socket.levelOn(pin) !== undefined)
      .map(({ name }) => name);
    if (drivenLevel(this.drives[pin]) !== undefined) drivers.push('the Arduino');
    return drivers.length > 1 ? [`Contention: ${drivers.join(' and ')} drove pin ${pin}.`] : [];
  }
}
