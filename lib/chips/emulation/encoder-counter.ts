import type { EncoderFormat } from '../switch-data';
import type { AnswerRegister } from './answer-register';

const COUNT_BITS = 3;
const FULL_COUNT = 0b111;

/**
 * A rotary encoder's up/down counter and direction latch.
 * Assumed: they hold the net movement, as a sign and a size (−7 to 7) or as the four bits of a
 * two's complement (−8 to 7).
 */
export class EncoderCounter {
  /** Raised by any step. Each chip has its own way to clear it. */
  interrupt = false;
  private count = 0;
  private counterclockwise = false;

  constructor(private readonly format: EncoderFormat) {}

  turn(steps: number): void {
    const wholeSteps = Math.trunc(steps);
    if (!wholeSteps) return;
    const lowest = this.format === 'magnitude' ? -FULL_COUNT : -FULL_COUNT - 1;
    this.count = Math.max(lowest, Math.min(FULL_COUNT, this.count + wholeSteps));
    // A step down sets the latch and only a positive count clears it, so a return to 0 reads R = 1.
    this.counterclockwise = this.count <= 0;
    this.interrupt = true;
  }

  /** R, then Q1 to Q3. The counter starts again from 0. */
  moveTo(answer: AnswerRegister): void {
    const isMagnitude = this.format === 'magnitude';
    answer.append(Number(isMagnitude ? this.counterclockwise : this.count < 0), 1);
    answer.append(isMagnitude ? Math.abs(this.count) : this.count & FULL_COUNT, COUNT_BITS);
    this.clearCount();
  }

  reset(): void {
    this.clearCount();
    this.interrupt = false;
  }

  /** Assumed: the direction latch clears with the counter. */
  private clearCount(): void {
    this.count = 0;
    this.counterclockwise = false;
  }
}
