import type { Bit } from '../../../lib/base/frame';

/** A chip's output at its slowest. It is wrong until it settles, so an early sample shows. */
export class DelayedOutput {
  settlesAt = -Infinity;
  private settled?: Bit;
  private meanwhile?: Bit;

  constructor(
    private readonly delayNs: number,
    private readonly now: () => number,
  ) {}

  get level(): Bit | undefined {
    return this.now() < this.settlesAt ? this.meanwhile : this.settled;
  }

  /** A bit that is `shifted` out takes its time even if it equals the one before. */
  follow(level: Bit | undefined, shifted = false): void {
    const isNewBit = shifted && level !== undefined;
    if (level === this.settled && !isNewBit) return;
    // Letting go of the pin takes as long.
    this.meanwhile = level === undefined ? this.settled : ((1 - level) as Bit);
    this.settled = level;
    this.settlesAt = this.now() + this.delayNs;
  }
}
