import type { ReportViolation } from '../../../lib/chips/emulator';
import type { Limits } from './datasheets';

const NEVER = -Infinity;
const BYTE_BITS = 8;

export type InputName = 'Data' | 'C/D';

/** Measures the edges at one chip's pins against its limits. Times are in nanoseconds. */
export class TimingChecker {
  private selectedAt = NEVER;
  private releasedAt = NEVER;
  private roseAt = NEVER;
  private fellAt = NEVER;
  private sampledAt = NEVER;
  private byteEndedAt = NEVER;
  private resetFellAt = NEVER;
  private resetRoseAt = NEVER;
  private poweredAt = NEVER;
  private wokeAt = NEVER;
  private readonly changedAt = { Data: NEVER, 'C/D': NEVER };
  private bitsWritten = 0;

  constructor(
    private readonly limits: Limits,
    private readonly now: () => number,
    private readonly report: ReportViolation,
  ) {}

  select(): void {
    this.check('csOff', 'CS off time', this.releasedAt);
    this.check('resetWait', 'The wait after RESET', this.resetRoseAt);
    this.check('powerOnWait', 'The wait after power-on', this.poweredAt);
    this.selectedAt = this.now();
    this.roseAt = NEVER;
    this.fellAt = NEVER;
    this.bitsWritten = 0;
  }

  deselect(): void {
    this.check('csHold', 'CS hold time', this.roseAt);
    this.releasedAt = this.now();
  }

  clockFall(): void {
    if (this.fellAt === NEVER) {
      this.check('csSetup', 'CS set-up time', this.selectedAt);
      this.check('wakeWait', 'The wait after waking', this.wokeAt);
    }
    this.check('clockHigh', 'Clock high time', this.roseAt);
    this.check('clockPeriod', 'The clock period', this.fellAt);
    this.check('byteWait', 'The wait after a byte', this.byteEndedAt);
    this.byteEndedAt = NEVER;
    this.fellAt = this.now();
  }

  /** At the falling edge that brings out an answer's first bit. */
  answerStart(): void {
    this.check('readWait', 'The wait before a read', this.roseAt);
  }

  /** `writing` is false while the chip answers and takes nothing in. */
  clockRise(writing: boolean): void {
    this.check('clockLow', 'Clock low time', this.fellAt);
    this.check('clockPeriod', 'The clock period', this.roseAt);
    this.roseAt = this.now();
    if (!writing) return;
    this.check('dataSetup', 'Data set-up time', this.changedAt.Data);
    this.check('dataSetup', 'C/D set-up time', this.changedAt['C/D']);
    this.sampledAt = this.now();
    this.bitsWritten++;
    if (this.bitsWritten % BYTE_BITS === 0) this.byteEndedAt = this.now();
  }

  inputChange(input: InputName): void {
    this.check('dataHold', `${input} hold time`, this.sampledAt);
    this.changedAt[input] = this.now();
  }

  resetFall(): void {
    this.resetFellAt = this.now();
  }

  resetRise(): void {
    this.check('resetPulse', 'The RESET pulse', this.resetFellAt);
    this.resetRoseAt = this.now();
  }

  wake(): void {
    this.wokeAt = this.now();
  }

  powerOn(): void {
    this.poweredAt = this.now();
  }

  private check(rule: keyof Limits, name: string, since: number): void {
    const least = this.limits[rule] ?? 0;
    const measured = this.now() - since;
    if (measured < least) this.report(`${name} was ${measured} ns, and must be ${least} ns.`);
  }
}
