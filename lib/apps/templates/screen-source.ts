import { Alarm, type Clock } from '../../base/clock';
import type { Message } from '../../base/message';
import type { Incoming } from './find-value';
import type { TemplateSettings } from './settings';
import { Template } from './template';

// A display keeps its screens through a deploy, and cannot know that their node was deleted. So
// each is sent with a lease, and sent again well before that ends.
const LEASE_SECONDS = 15;
const RENEW_MS = 5000;
// By then the nodes downstream have started.
const START_DELAY_MS = 50;

/** Sends a filled template as a screen: for each value, each tick, and when a value goes stale. */
export class ScreenSource {
  readonly template: Template;
  private readonly alarm: Alarm;
  private lastInputAt: number;

  constructor(
    private readonly settings: TemplateSettings & { screen: string },
    private readonly clock: Clock,
    private readonly onTick: (payload: Message) => void,
    kept?: unknown,
  ) {
    this.template = new Template(settings);
    this.template.restore(kept);
    this.lastInputAt = this.template.updatedAt;
    this.alarm = new Alarm(clock, () => this.tick());
    if (!settings.notify) this.alarm.after(START_DELAY_MS);
  }

  /** The payload to send, unless the message has none of the template's values. */
  take(message: Incoming): Message | undefined {
    const now = this.clock.epochMs();
    const { template } = this;
    // A template with no values, such as a clock or "Ding dong", takes any message as its cue.
    if (!template.take(message, now) && template.names.length > 0) return undefined;
    this.lastInputAt = now;
    return this.payloadAt(now);
  }

  close(): void {
    this.alarm.cancel();
  }

  private tick(): void {
    const payload = this.payloadAt(this.clock.epochMs());
    if (payload) this.onTick(payload);
  }

  private payloadAt(now: number): Message | undefined {
    const { screen, priority, duration, align, overflow, notify, ttl } = this.settings;
    const secondsLeft = ttl ? ttl - (now - this.lastInputAt) / 1000 : Infinity;
    if (secondsLeft <= 0) return undefined;
    if (!notify) this.alarm.after(Math.min(this.template.nextChangeAfter(now) - now, RENEW_MS));
    const terms = notify
      ? { notify, ttl: ttl || undefined }
      : { priority, ttl: Math.min(LEASE_SECONDS, secondsLeft) };
    const text = this.template.textAt(now);
    const plain = this.template.isPlain;
    const fields = Object.entries({ text, plain, screen, ...terms, duration, align, overflow });
    return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  }
}
