import { Alarm, type Clock } from '../../base/clock';

// A display that was not redeployed with this node sends no panel until it is written to.
const ASK_FOR_PANEL_MS = 1000;
const ANSWER_MS = 1500;

/** Waits for a display's panel, asks for one if none comes, and at last gives up. */
export class DisplayCheck {
  private readonly ask: Alarm;
  private readonly giveUp: Alarm;

  constructor(clock: Clock, outlets: { ask(): void; giveUp(): void }) {
    this.ask = new Alarm(clock, outlets.ask);
    this.giveUp = new Alarm(clock, outlets.giveUp);
  }

  start(): void {
    this.askOnly();
    this.giveUp.after(ASK_FOR_PANEL_MS + ANSWER_MS);
  }

  /** Nothing follows if no panel comes. */
  askOnly(): void {
    this.ask.after(ASK_FOR_PANEL_MS);
  }

  cancel(): void {
    this.ask.cancel();
    this.giveUp.cancel();
  }
}
