import type { Clock } from '../base/clock';

const FIRST_DELAY_MS = 200;
const LONGEST_DELAY_MS = 4000;

/** Runs one attempt after another, and waits longer after each that did not get through. */
export class Reconnector {
  private wanted = false;
  private looping = false;
  private current?: Promise<boolean>;
  private wake?: () => void;

  /** `attempt` lasts as long as its connection, never rejects, and tells whether it got through. */
  constructor(
    private readonly clock: Clock,
    private readonly attempt: () => Promise<boolean>,
  ) {}

  start(): void {
    this.wanted = true;
    if (!this.looping) void this.run();
  }

  /** Resolves when the attempt that is under way has ended. */
  async stop(): Promise<void> {
    this.wanted = false;
    this.wake?.();
    await this.current;
  }

  private async run(): Promise<void> {
    this.looping = true;
    let delay = FIRST_DELAY_MS;
    while (this.wanted) {
      this.current = this.attempt();
      if (await this.current) delay = FIRST_DELAY_MS;
      if (this.wanted) await this.sleep(delay);
      delay = Math.min(2 * delay, LONGEST_DELAY_MS);
    }
    this.looping = false;
  }

  private sleep(delayMs: number): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.clock.after(delayMs, resolve);
      this.wake = () => resolve(cancel());
    });
  }
}
