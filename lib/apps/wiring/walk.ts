import { Alarm, systemClock, type Clock } from '../../base/clock';
import { messageOf } from '../../base/errors';
import type { Display } from '../../display/display';
import { walkStepsOf } from './walk-steps';

export const WALK_STEP_MS = 300;

export type WalkState =
  | { phase: 'walking'; caption: string }
  | { phase: 'finished' | 'stopped' }
  | { phase: 'failed'; cause: string };

/** Walks a pattern over a display's glass, and gives the picture back even if nobody is watching. */
export class Walk {
  /** Undefined until the first start. */
  state?: WalkState;
  private readonly next: Alarm;
  private index = 0;
  /** Tells a step that was under way that it has been overtaken. */
  private turn = 0;

  constructor(
    private readonly display: Display,
    private readonly onChange: () => void,
    clock: Clock = systemClock,
  ) {
    this.next = new Alarm(clock, () => void this.show(this.index + 1));
  }

  /** Resolves when the first step is on the glass, or has failed. */
  start(): Promise<void> {
    return this.show(0);
  }

  async stop(): Promise<void> {
    if (this.state?.phase === 'walking') await this.end({ phase: 'stopped' });
  }

  private async show(index: number): Promise<void> {
    const step = walkStepsOf(this.display.board).at(index);
    if (!step) return this.end({ phase: 'finished' });
    const turn = this.enter({ phase: 'walking', caption: step.caption });
    this.index = index;
    try {
      await this.display.probe(step.probe);
      if (turn === this.turn) this.next.after(WALK_STEP_MS);
    } catch (error) {
      if (turn === this.turn) await this.end({ phase: 'failed', cause: messageOf(error) });
    }
  }

  private async end(state: WalkState): Promise<void> {
    this.enter(state);
    // A closed display has no picture, and one that is cut off draws it when its link is back.
    await this.display.probe(undefined).catch(() => undefined);
  }

  private enter(state: WalkState): number {
    this.next.cancel();
    this.state = state;
    this.onChange();
    return ++this.turn;
  }
}
