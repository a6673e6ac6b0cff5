import type { Emulator, ReportViolation } from '../../../lib/chips/emulator';
import type { Bit } from '../../../lib/base/frame';
import type { Pins } from '../../../lib/links/clocked/pins';
import type { Datasheet } from './datasheets';
import { DelayedOutput } from './delayed-output';
import { FrameRecorder } from './frame-recorder';
import { drivenLevel, levelWithPullUp, type Drive } from './pins';
import { TimingChecker, type InputName } from './timing-checker';

/** `out` is a pulled cable: the chip keeps its power, and none of its pins reach the Arduino. */
export type ChipWires = 'in' | 'out' | 'unpowered';

export interface SocketOptions {
  name: string;
  datasheet: Datasheet;
  pins: Pins;
  emulator: Emulator;
  /** What the Arduino does with each pin, kept up to date by the caller. */
  drives: readonly Drive[];
  /** Nanoseconds. */
  now: () => number;
  report: ReportViolation;
}

/** Turns the levels at one chip's pins into edges, for its emulator, checker and recorder. */
export class ChipSocket {
  readonly name: string;
  readonly pins: Pins;
  readonly emulator: Emulator;
  readonly recorder: FrameRecorder;
  readonly output: DelayedOutput;
  selected = false;
  private readonly datasheet: Datasheet;
  private readonly drives: readonly Drive[];
  private readonly report: ReportViolation;
  private readonly timing: TimingChecker;
  private readonly inputLevels: Partial<Record<InputName, Bit>> = {};
  private clock?: Bit;
  private inReset = false;
  private wires: ChipWires = 'in';
  private mishap?: { wires: ChipWires; bitsLeft: number };

  constructor({ name, datasheet, pins, emulator, drives, now, report }: SocketOptions) {
    this.name = name;
    this.datasheet = datasheet;
    this.pins = pins;
    this.emulator = emulator;
    this.drives = drives;
    this.report = report;
    this.timing = new TimingChecker(datasheet.limits, now, report);
    this.recorder = new FrameRecorder(datasheet.msbFirst, now);
    this.output = new DelayedOutput(datasheet.output?.delay ?? 0, now);
  }

  /** The Arduino's pins that this chip can drive. */
  get outputPins(): number[] {
    return [this.answerPin, this.pins.intPin].filter((pin) => pin !== undefined);
  }

  /** Without power, the chip's protection diodes hold its pins low. */
  clamps(pin: number): boolean {
    return this.wires === 'unpowered' && this.outputPins.includes(pin);
  }

  /** Takes effect at once, or when the Arduino has read this many more bits from the chip. */
  setWires(wires: ChipWires, afterBits?: number): void {
    this.mishap = afterBits === undefined ? undefined : { wires, bitsLeft: afterBits };
    if (this.mishap || wires === this.wires) return;
    if (this.selected) this.endFrame();
    if (wires === 'unpowered') this.emulator.powerCycle();
    if (this.wires === 'unpowered') this.powerOn();
    this.wires = wires;
    this.sense();
  }

  levelOn(pin: number): Bit | undefined {
    if (this.wires !== 'in') return undefined;
    if (pin === this.pins.intPin) return this.emulator.interrupt ? 1 : 0;
    if (pin !== this.answerPin) return undefined;
    const { level } = this.output;
    return level === 1 && this.datasheet.output?.openDrain ? undefined : level;
  }

  /** Pins that changed together are taken in the order that shows a time of zero as a fault. */
  sense(): void {
    if (this.wires !== 'in') return;
    // Resistors hold CS inactive and RESET high while the Arduino drives neither.
    const selected = this.driven(this.pins.csPin) === this.datasheet.csActive;
    this.senseReset(this.driven(this.pins.resetPin) === 0);
    this.senseInput('Data', this.pins.dataPin);
    this.senseInput('C/D', this.pins.cdPin);
    if (selected && !this.selected) this.select();
    this.senseClock(this.driven(this.pins.clockPin));
    if (!selected && this.selected) this.deselect();
    this.output.follow(this.emulator.output);
    if (this.mishap && this.mishap.bitsLeft < 0) this.setWires(this.mishap.wires);
  }

  powerOn(): void {
    this.emulator.powerCycle();
    this.timing.powerOn();
  }

  private get answerPin(): number | undefined {
    const { output } = this.datasheet;
    return output && (this.pins[output.pin] ?? this.pins.dataPin);
  }

  /** An output that can be joined to the data pin needs a chip that ignores that pin meanwhile. */
  private get listensWhileAnswering(): boolean {
    return this.answerPin !== this.pins.dataPin && !this.datasheet.output?.openDrain;
  }

  private get command(): boolean | undefined {
    return this.pins.cdPin === undefined ? undefined : this.driven(this.pins.cdPin) === 1;
  }

  private driven(pin: number | undefined): Bit | undefined {
    return pin === undefined ? undefined : drivenLevel(this.drives[pin]);
  }

  private senseReset(inReset: boolean): void {
    if (inReset === this.inReset) return;
    this.inReset = inReset;
    if (inReset) {
      this.noteWaking();
      this.timing.resetFall();
      this.emulator.reset();
    } else {
      this.timing.resetRise();
    }
  }

  private senseInput(input: InputName, pin: number | undefined): void {
    if (pin === undefined) return;
    const level = levelWithPullUp(this.drives[pin]);
    if (level === this.inputLevels[input]) return;
    this.inputLevels[input] = level;
    this.timing.inputChange(input);
  }

  private senseClock(level: Bit | undefined): void {
    const before = this.clock;
    this.clock = level;
    if (!this.selected || level === before) return;
    if (level === undefined) this.report('The clock floated while the chip was selected.');
    else if (level === 0) this.clockFall();
    else if (before === 0) this.clockRise();
  }

  private select(): void {
    this.selected = true;
    if (this.clock !== 1) this.report('The chip was selected while the clock was not high.');
    if (this.inReset) this.report('The chip was selected while RESET was low.');
    this.noteWaking();
    this.timing.select();
    this.recorder.begin(this.command);
    this.emulator.select();
  }

  private deselect(): void {
    this.timing.deselect();
    this.endFrame();
  }

  private endFrame(): void {
    this.selected = false;
    this.recorder.end();
    this.emulator.deselect();
  }

  private clockFall(): void {
    this.timing.clockFall();
    const wasSilent = this.emulator.output === undefined;
    this.emulator.clockFall();
    if (wasSilent && this.emulator.output !== undefined) this.timing.answerStart();
    this.output.follow(this.emulator.output, this.datasheet.output?.edge === 'fall');
  }

  private clockRise(): void {
    const { dataPin, cdPin } = this.pins;
    const data = this.driven(dataPin);
    const answering = this.emulator.output !== undefined;
    const writing = !answering || this.listensWhileAnswering;
    if (writing && data === undefined) this.report('The clock rose while data floated.');
    if (cdPin !== undefined && this.driven(cdPin) === undefined) {
      this.report('The clock rose while C/D floated.');
    }
    if (answering && this.mishap) this.mishap.bitsLeft--;
    this.timing.clockRise(writing);
    this.recorder.addBit(data, this.command, answering);
    this.emulator.clockRise(data, this.command ?? false);
    this.output.follow(this.emulator.output, this.datasheet.output?.edge === 'rise');
  }

  private noteWaking(): void {
    if (this.datasheet.limits.wakeWait === undefined) return;
    if (this.emulator.glass().mode === 'standby') this.timing.wake();
  }
}
