const WINDOW_MS = 500;
// In clicks a second. Up to the first a turn is exact, and from the second it is at full speed.
const SLOW = 8;
const FAST = 24;
const CLICKS_ACROSS_RANGE = 40;

/** Makes a fast turn go further, the more so the wider the range. */
export class Acceleration {
  private recent: { at: number; clicks: number }[] = [];

  /** How many steps these clicks are worth, in a range of `stepsInRange`. */
  stepsFor(clicks: number, stepsInRange: number, now: number): number {
    // Turning back corrects an overshoot, and so starts exact.
    this.recent = this.recent.filter(
      (turn) => now - turn.at < WINDOW_MS && turn.clicks * clicks > 0,
    );
    const haste = Math.min(1, Math.max(0, (this.speedOf(clicks, now) - SLOW) / (FAST - SLOW)));
    this.recent.push({ at: now, clicks });
    return clicks * Math.round(Math.max(1, stepsInRange / CLICKS_ACROSS_RANGE) ** haste);
  }

  reset(): void {
    this.recent = [];
  }

  /** The lower of two: clicks that a network has bunched are not fast, and slowing acts at once. */
  private speedOf(clicks: number, now: number): number {
    const last = this.recent.at(-1);
    if (!last) return 0;
    const earlier = this.recent.reduce((sum, turn) => sum + turn.clicks, 0);
    return 1000 * Math.min(Math.abs(earlier) / WINDOW_MS, Math.abs(clicks) / (now - last.at));
  }
}
