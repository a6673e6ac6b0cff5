const SAMPLES = 8;

/** How much longer than its bytes a round trip takes, as over a network. */
export class Latency {
  private readonly samples: number[] = [];

  /** The least of the latest, since a request that had to be repeated took longer than the line does. */
  get ms(): number {
    return this.samples.length ? Math.min(...this.samples) : 0;
  }

  get isSettled(): boolean {
    return this.samples.length === SAMPLES;
  }

  add(lateMs: number): void {
    this.samples.push(Math.max(0, lateMs));
    if (this.samples.length > SAMPLES) this.samples.shift();
  }
}
