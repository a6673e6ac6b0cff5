import { Alarm, type Clock } from '../../base/clock';

// Home Assistant adds and removes entities in the background, and each step must have ended.
const STEP_MS = 2000;

type Step = () => void;

/** Runs one list of steps at a time, slowly enough for Home Assistant to follow. */
export class PacedSteps {
  /** Whether the broker was there at each step so far. Undefined before the first. */
  wereHeard?: boolean;
  private waiting: Step[] = [];
  private readonly alarm: Alarm;

  constructor(
    clock: Clock,
    private readonly isBrokerUp: () => boolean,
    private readonly afterStep: () => void,
  ) {
    this.alarm = new Alarm(clock, () => this.step());
  }

  get areUnderWay(): boolean {
    return this.waiting.length > 0;
  }

  /** These replace any that are still waiting. */
  run(steps: Step[], delayMs = 0): void {
    this.waiting = steps;
    this.wereHeard = undefined;
    this.alarm.after(delayMs);
  }

  runAfterPause(step: Step): void {
    this.run([step], STEP_MS);
  }

  dropTheRest(): void {
    this.waiting = [];
  }

  close(): void {
    this.alarm.cancel();
  }

  private step(): void {
    this.wereHeard = this.wereHeard !== false && this.isBrokerUp();
    this.waiting.shift()?.();
    if (this.areUnderWay) this.alarm.after(STEP_MS);
    this.afterStep();
  }
}
