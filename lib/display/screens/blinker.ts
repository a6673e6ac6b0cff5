import { NO_BLINK, type Scene } from '../../glass/faces/face';
import { BLANK_CELL } from '../../text/cell';

/** Blinks by the clock, for chips that cannot by themselves. */
export class Blinker {
  nextChangeAt = Infinity;
  private since?: number;

  constructor(private readonly periodMs: number) {}

  /** The scene as it is at this moment. Blinking starts with the lit half. */
  apply({ cells, lamps, blink }: Scene, now: number): Scene {
    const blinks =
      blink.cells.some((row) => row.includes(true)) || blink.lamps.some((lamp) => lamps.has(lamp));
    this.since = blinks ? (this.since ?? now) : undefined;
    const halfMs = this.periodMs / 2;
    // The allowance keeps rounding from putting a change just after the moment that it is due.
    const halves = Math.floor((now - (this.since ?? now)) / halfMs + 1e-6);
    this.nextChangeAt = (this.since ?? Infinity) + (halves + 1) * halfMs;
    if (halves % 2 === 0) return { cells, lamps, blink: NO_BLINK };
    return {
      cells: cells.map((line, row) =>
        line.map((cell, column) => (blink.cells[row]?.[column] ? BLANK_CELL : cell)),
      ),
      lamps: new Set([...lamps].filter((lamp) => !blink.lamps.includes(lamp))),
      blink: NO_BLINK,
    };
  }
}
