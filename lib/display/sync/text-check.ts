import { Alarm, type Clock } from '../../base/clock';
import { toHex } from '../../base/frame';
import type { RamContents } from '../../chips/chip';
import type { Query } from '../../chips/driver';
import type { Link } from '../../links/link';
import type { Presence } from '../presence';
import type { ChipTracker } from './chip-tracker';
import type { JobQueue } from './job-queue';

const CHECK_EVERY_MS = 2000;

export interface TextCheckContext {
  clock: Clock;
  presence: Presence;
  link: Link;
  queue: JobQueue;
  tracker: ChipTracker;
  rewrite(): Promise<void>;
  unattended(work: Promise<unknown>): void;
}

/** Reads a chip's text back, and rewrites a chip that has lost it. */
export class TextCheck {
  private readonly alarm: Alarm;
  /** What the chip gave after a rewrite that did not help, as when its output is not wired. */
  private unmended?: string;
  private isClosed = false;

  constructor(
    private readonly ram: Query<RamContents>,
    /** An emulated chip loses nothing unless it is told to, and a still display runs no timer. */
    repeats: boolean,
    private readonly context: TextCheckContext,
  ) {
    this.alarm = new Alarm(context.clock, () =>
      context.unattended(this.check().finally(() => repeats && this.soon())),
    );
    if (repeats) this.soon();
  }

  /** For `read`. A symbol has fewer than eight bits, so all ones is no answer. */
  async askRam(): Promise<RamContents> {
    const ram = await this.readRam();
    if (ram.symbols.every((bits) => bits === 0xff)) throw this.context.presence.faultFor('cable');
    return ram;
  }

  private async readRam(): Promise<RamContents> {
    return this.ram.decode(await this.context.link.transfer(this.ram.frames));
  }

  soon(): void {
    if (!this.isClosed) this.alarm.after(CHECK_EVERY_MS);
  }

  close(): void {
    this.isClosed = true;
    this.alarm.cancel();
  }

  private async check(): Promise<void> {
    const { presence } = this.context;
    const wrong = await this.readWrongCodes();
    if (wrong === undefined || wrong === this.unmended || this.isClosed) return;
    await this.context.rewrite();
    this.unmended = await this.readWrongCodes();
    if (this.unmended !== undefined && presence.hasAnswered) presence.missed('cable');
  }

  /** The chip's codes in hex, if they are known to be wrong. */
  private readWrongCodes(): Promise<string | undefined> {
    const { link, queue, tracker, presence } = this.context;
    return queue.add(async () => {
      const { known } = tracker;
      // The lamp test is made of other codes than the picture's.
      if (!known || known.mode === 'test' || link.fault || this.isClosed) return undefined;
      const found = toHex((await this.readRam()).codes);
      if (found !== toHex(known.rows[0].codes)) return found;
      this.unmended = undefined;
      presence.answered();
      return undefined;
    });
  }
}
