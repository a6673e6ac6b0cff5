import { toHex, type Bit } from '../../../lib/base/frame';
import { NS_PER_CYCLE } from './cycles';

/** One CS period, in the datasheet's byte values. */
export interface RecordedFrame {
  /** What the Arduino wrote: nothing, if the chip had the data pin. */
  hex: string;
  bits: number;
  /** The level of C/D, on a chip that has that pin. */
  command?: boolean;
  /** The chip drove its output. The pins do not tell whether the Arduino looked at it. */
  read?: true;
  startCycle: number;
  endCycle: number;
}

export class FrameRecorder {
  readonly frames: RecordedFrame[] = [];
  private startCycle = 0;
  private bytes: number[] = [];
  private bits = 0;
  private command?: boolean;
  private read = false;

  constructor(
    private readonly msbFirst: boolean,
    private readonly now: () => number,
  ) {}

  begin(command: boolean | undefined): void {
    this.startCycle = this.now() / NS_PER_CYCLE;
    this.bytes = [];
    this.bits = 0;
    this.command = command;
    this.read = false;
  }

  addBit(data: Bit | undefined, command: boolean | undefined, answered: boolean): void {
    if (data !== undefined) {
      const index = this.bits >> 3;
      const place = this.msbFirst ? 7 - (this.bits & 7) : this.bits & 7;
      this.bytes[index] = (this.bytes[index] ?? 0) | (data << place);
    }
    this.bits++;
    this.command = command;
    this.read ||= answered;
  }

  end(): void {
    this.frames.push({
      hex: toHex(this.bytes),
      bits: this.bits,
      ...(this.command !== undefined && { command: this.command }),
      ...(this.read && { read: true }),
      startCycle: this.startCycle,
      endCycle: this.now() / NS_PER_CYCLE,
    });
  }
}
