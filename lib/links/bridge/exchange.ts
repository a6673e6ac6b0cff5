import { Alarm, type Clock } from '../../base/clock';
import type { Latency } from './latency';
import { encodePacket, END } from './protocol/packet';
import { requestBody, serialMs, type Step } from './protocol/requests';

const REPLY_OVERHEAD_BYTES = 8;
// USB adapters hold bytes back for up to 16 ms. A retry that comes too early does no harm.
const FIRST_PATIENCE_MS = 40;
const LONGEST_PATIENCE_MS = 400;
const AFTER_DAMAGE_MS = 2;
// About three seconds. Tries are counted, not time, so a stalled event loop is no dead bridge.
const MOST_SILENT_TRIES = 11;
const MOST_TRIES = 120;

export interface Line {
  clock: Clock;
  baud: number;
  latency: Latency;
  write(bytes: readonly number[]): void;
}

export interface Request {
  type: number;
  device: number;
  sequence: number;
  steps: readonly Step[];
}

/** Sends one request again and again, until it is told to stop or gives up. */
export class Exchange {
  private readonly retry: Alarm;
  private steps: readonly Step[];
  private tries = 0;
  private silentTries = 0;
  private dueAt = 0;
  private readonly firstDueAt: number;

  constructor(
    readonly request: Request,
    private readonly line: Line,
    private readonly giveUp: (cause: 'silent' | 'noisy') => void,
  ) {
    this.steps = request.steps;
    this.retry = new Alarm(line.clock, () => this.tryAgain());
    this.send();
    this.firstDueAt = this.dueAt;
  }

  /** One side has dropped a packet, so a whole reply is unlikely to come. */
  sawDamage(): void {
    if (this.silentTries === 0) return;
    this.silentTries = 0;
    this.retry.at(Math.max(this.line.clock.now(), this.dueAt) + AFTER_DAMAGE_MS);
  }

  answered(): void {
    this.stop();
    this.line.latency.add(this.line.clock.now() - this.firstDueAt);
  }

  stop(): void {
    this.retry.cancel();
  }

  private tryAgain(): void {
    if (this.silentTries >= MOST_SILENT_TRIES) return this.giveUp('silent');
    if (this.tries >= MOST_TRIES) return this.giveUp('noisy');
    // A shorter packet has a better chance. The reply tells how many steps were run.
    this.steps = this.steps.slice(0, Math.ceil(this.steps.length / 2));
    this.send();
  }

  private send(): void {
    const { type, device, sequence } = this.request;
    const { clock, baud, latency } = this.line;
    const packet = encodePacket(requestBody(type, device, sequence, this.steps));
    const replyBytes = this.steps.reduce((sum, step) => sum + step.readBytes, REPLY_OVERHEAD_BYTES);
    const busMs = this.steps.reduce((sum, step) => sum + step.busMs, 0);
    // The first try may still be running, with more steps than this one has.
    const runningUntil = this.silentTries > 0 ? this.dueAt : 0;
    this.dueAt = Math.max(
      runningUntil,
      clock.now() + serialMs(packet.length + replyBytes, baud) + busMs,
    );
    const patience = Math.min(FIRST_PATIENCE_MS * 2 ** this.silentTries, LONGEST_PATIENCE_MS);
    this.retry.at(this.dueAt + latency.ms + patience);
    this.silentTries++;
    this.line.write(this.tries++ === 0 ? packet : [END, ...packet]);
  }
}
