import { createHash } from 'node:crypto';

/** Drops or corrupts bytes, the same ones for the same seed. */
export class LineNoise {
  private count = 0;

  constructor(
    private readonly rate: number,
    private readonly seed: number,
  ) {}

  /** What arrives of a byte, if anything. Half of the faults are losses. */
  disturb(byte: number): number | undefined {
    if (this.rate === 0) return byte;
    const dice = createHash('sha256').update(`${this.seed} ${this.count++}`).digest();
    if (dice.readUInt32LE(0) / 2 ** 32 >= this.rate) return byte;
    if (dice[4] & 1) return undefined;
    const flippedBits = 1 + (dice.readUInt16LE(5) % 255);
    return byte ^ flippedBits;
  }
}
