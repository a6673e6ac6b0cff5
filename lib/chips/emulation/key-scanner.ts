import type { AnswerRegister } from './answer-register';

/** A key that changes again during a scan starts another as soon as the first is stopped. */
const MOST_STOPS_NEEDED = 2;

/** A key matrix of up to 31 keys, and the circuit that scans it from a change until stopped. */
export class KeyScanner {
  private held = 0;
  private scanned = 0;
  private stopsNeeded = 0;

  constructor(
    private readonly rows: number,
    private readonly columns: number,
  ) {}

  /** Assumed: INT stays high through a stop that fails to end the scanning. */
  get interrupt(): boolean {
    return this.stopsNeeded > 0;
  }

  /** Moves the switch alone; the chip notices at the next `detect`. */
  setKey(row: number, column: number, down: boolean): void {
    if (!(row >= 0 && row < this.rows && column >= 0 && column < this.columns)) return;
    const key = 1 << (row * this.columns + column);
    this.held = down ? this.held | key : this.held & ~key;
  }

  detect(): void {
    if (this.held === this.scanned) return;
    this.scanned = this.held;
    this.stopsNeeded = Math.min(this.stopsNeeded + 1, MOST_STOPS_NEEDED);
  }

  /** Assumed: the last scan stays readable. */
  stop(): void {
    this.stopsNeeded = Math.max(this.stopsNeeded - 1, 0);
  }

  /** Assumed: a key held through a reset reads as down, without raising INT. */
  reset(): void {
    this.scanned = this.held;
    this.stopsNeeded = 0;
  }

  /** S11 first, then along each row. */
  copyTo(answer: AnswerRegister): void {
    answer.append(this.scanned, this.rows * this.columns);
  }
}
