import type { AnswerRegister } from './answer-register';

const COUNT_BITS = 3;
const FULL_COUNT = 0b111;

/**
 * A rotary encoder's up/down counter and direction latch.
 * Assumed: the count is the size of the net movement, and the latch is its sign.
 */
export class EncoderCounter {
  /** Raised by any step. Each chip has its own way to clear it. */
  interrupt = false;
  private count = 0;
  private counterclockwise = false;

  turn(steps: number): void {
    const wholeSteps = Math.trunc(steps);
    if (!wholeSteps) return;
    this.count = Math.max(-FULL_COUNT, Math.min(FULL_COUNT, this.count + wholeSteps));
    // A step down sets the latch and only a positive count clears it, so a return to 0 reads R = 1.
    this.counterclockwise = this.count <= 0;
    this.interrupt = true;
  }

  /** R, then Q1 to Q3. The counter starts again from 0. */
  moveTo(answer: AnswerRegister): void {
    answer.append(Number(this.counterclockwise), 1);
    answer.append(Math.abs(this.count), COUNT_BITS);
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
