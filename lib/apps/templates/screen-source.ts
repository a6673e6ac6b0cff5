import { Alarm, type Clock } from '../../base/clock';
import { toError } from '../../base/errors';
import { checkLimit } from '../../base/limits';
import type { Message } from '../../base/message';
import { IncomingText } from '../../text/incoming-text';
import type { Incoming } from './find-value';
import { OutsideValues, type TemplateHost } from './outside-values';
import type { TemplateSettings } from './settings';
import { Template, type FoundValues } from './template';

// A display keeps its screens through a deploy, and cannot know that their node was deleted. So
// each is sent with a lease, and sent again well before that ends.
const LEASE_SECONDS = 15;
const RENEW_MS = 5000;
// By then the nodes downstream have started.
const START_DELAY_MS = 50;

export interface SourceOutlets {
  /** A payload for the display that no message has caused. */
  tick(payload: Message): void;
  countdownEnded(name: string): void;
  /** A value of Node-RED's has changed, which needs no message. */
  valueChanged(): void;
  warn(warning: string): void;
  error(error: Error): void;
}

/** Sends a filled template as a screen: for each value, each tick, and when a value goes stale. */
export class ScreenSource {
  readonly template: Template;
  private readonly incoming: IncomingText;
  private readonly outside: OutsideValues;
  private readonly alarm: Alarm;
  private readonly countdownEnd: Alarm;
  private lastInputAt: number;
  private turn: Promise<unknown> = Promise.resolve();
  private waiting = 0;
  private isHidden = false;
  private isClosed = false;

  constructor(
    private readonly settings: TemplateSettings & { screen: string },
    private readonly clock: Clock,
    private readonly outlets: SourceOutlets,
    host: TemplateHost,
    kept?: unknown,
  ) {
    this.incoming = new IncomingText(settings, outlets.warn);
    this.template = new Template(settings, this.incoming);
    this.template.restore(kept);
    this.outside = new OutsideValues(this.template.values, host, clock, outlets.error);
    this.lastInputAt = this.template.updatedAt;
    this.alarm = new Alarm(clock, () => this.tick());
    this.countdownEnd = new Alarm(clock, () => this.endCountdowns());
    if (!settings.notify) this.alarm.after(START_DELAY_MS);
    this.countdownEnd.after(START_DELAY_MS);
  }

  get hasFailingExpression(): boolean {
    return this.outside.hasFailingExpression;
  }

  /**
   * The payload to send, unless the message changes nothing. It comes later only if the template
   * has an expression, or a value of Node-RED's.
   */
  take(given: Incoming): Message | undefined | Promise<Message | undefined> {
    const message = { ...given, payload: this.incoming.fromBytes(given.payload) };
    const found = this.template.find(message);
    if (!this.outside.areNeeded && this.waiting === 0) return this.apply(message, found);
    checkLimit('payload', this.waiting + 1, 'messages waiting for an expression');
    return this.inTurn(async () => {
      await this.outside.calculate(message, found);
      const hasChanged = await this.lookUp();
      if (this.isClosed) return undefined;
      const payload = this.apply(message, found);
      if (payload || !hasChanged || this.settings.notify) return payload;
      return this.payloadAt(this.clock.epochMs());
    });
  }

  close(): void {
    this.isClosed = true;
    this.alarm.cancel();
    this.countdownEnd.cancel();
  }

  private inTurn<T>(run: () => Promise<T>): Promise<T> {
    this.waiting++;
    const result = this.turn.then(run).finally(() => this.waiting--);
    this.turn = result.catch(() => undefined);
    return result;
  }

  private async lookUp(): Promise<boolean> {
    const hasChanged = await this.outside.lookUp();
    if (hasChanged) this.outlets.valueChanged();
    return hasChanged;
  }

  private apply(message: Incoming, found: FoundValues): Message | undefined {
    const now = this.clock.epochMs();
    const { template } = this;
    // A template with no values, such as a clock or "Ding dong", takes any message as its cue.
    if (!template.take(message, found, now) && template.names.length > 0) return undefined;
    this.lastInputAt = now;
    return this.payloadAt(now);
  }

  private tick(): void {
    const send = (): void => {
      const payload = this.isClosed ? undefined : this.payloadAt(this.clock.epochMs());
      if (payload) this.outlets.tick(payload);
    };
    if (!this.outside.areNeeded) return send();
    this.inTurn(() => this.lookUp().then(send)).catch((error: unknown) =>
      this.outlets.error(toError(error)),
    );
  }

  private endCountdowns(): void {
    const now = this.clock.epochMs();
    for (const value of this.template.values.filter(({ endsAt }) => endsAt <= now)) {
      value.isRunning = false;
      this.outlets.countdownEnded(value.name);
    }
    this.watchCountdowns(now);
  }

  private watchCountdowns(now: number): void {
    const waitMs = Math.min(...this.template.values.map(({ endsAt }) => endsAt)) - now;
    // The time of day may jump, as it does when a computer without a clock battery finds the network.
    this.countdownEnd.after(waitMs === Infinity ? waitMs : Math.min(waitMs, RENEW_MS));
  }

  private payloadAt(now: number): Message | undefined {
    const { screen, priority, duration, align, overflow, notify, ttl } = this.settings;
    const { template, isHidden: wasHidden } = this;
    this.watchCountdowns(now);
    const secondsLeft = ttl ? ttl - (now - this.lastInputAt) / 1000 : Infinity;
    if (secondsLeft <= 0) return undefined;
    if (!notify) this.alarm.after(Math.min(template.nextChangeAfter(now) - now, RENEW_MS));
    this.isHidden = !template.showsAt(now);
    if (this.isHidden) return notify || wasHidden ? undefined : { screen, remove: true };

    const terms = notify
      ? { notify, ttl: ttl || undefined }
      : { priority, ttl: Math.min(LEASE_SECONDS, secondsLeft) };
    const content = template.contentAt(now);
    const fields = Object.entries({ ...content, screen, ...terms, duration, align, overflow });
    return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  }
}
