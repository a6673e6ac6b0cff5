import { LIMITS } from '../../base/limits';
import type { Message } from '../../base/message';
import { isBrokenJson, isRecord } from '../../base/values/decode';
import { refuse } from '../../base/values/refuse';
import type { IncomingText } from '../../text/incoming-text';
import { asPlainText, hasIcons } from '../../text/shown-value';
import { topicOf, valuesIn, type Incoming } from './find-value';
import type { Sample } from './formats/measurer';
import { namesOfValues, type TemplateSettings } from './settings';
import { TemplateValue } from './template-value';

const STATE_VERSION = 1;

export interface TemplateState {
  version: number;
  values: {
    key: string;
    samples: Sample[];
    at: number;
    topic?: string;
    isRunning?: boolean;
    isLookedUp?: boolean;
  }[];
}

/** What one message has for each value. */
export type FoundValues = Map<TemplateValue, unknown>;

/** A template with the latest value for each of its names. Times are milliseconds since 1970. */
export class Template {
  /** Nothing in the settings gives an icon, so the display need not look for any. */
  readonly isPlain: boolean;
  readonly values: TemplateValue[];
  private readonly valuesByName: Map<string, TemplateValue>;

  constructor(
    private readonly settings: TemplateSettings,
    private readonly incoming: IncomingText,
  ) {
    this.values = namesOfValues(settings).map((name) => new TemplateValue(name, settings));
    this.valuesByName = new Map(this.values.map((value) => [value.name, value]));
    this.isPlain =
      !settings.template.some((part) => 'text' in part && hasIcons(part.text)) &&
      !settings.formats.some(
        ({ show, map }) => show === 'weather' || map?.some(({ text }) => hasIcons(text)),
      );
  }

  /** Those that only a message can give. */
  get names(): string[] {
    return this.values.filter(({ needsMessage }) => needsMessage).map(({ name }) => name);
  }

  /** Those that nothing has given a value. */
  get unmatched(): string[] {
    return this.values.filter(({ isUnmatched }) => isUnmatched).map(({ name }) => name);
  }

  get updatedAt(): number {
    return Math.max(...this.givenValues.map(({ updatedAt }) => updatedAt));
  }

  find(message: Incoming): FoundValues {
    const valueOf = valuesIn(message);
    const all = this.values.filter(({ takesMessages }) => takesMessages);
    const entries = all.map((value) => [value, this.incoming.decode(valueOf(value.name))] as const);
    // A payload's own `time: null` is no reason to give up the clock, or a context value.
    return new Map(
      entries.filter(
        ([value, given]) => given !== undefined && (given !== null || value.needsMessage),
      ),
    );
  }

  /** Takes all that was found, or throws and takes none. False if the message changes nothing. */
  take(message: Incoming, found: FoundValues, now: number): boolean {
    const topic = topicOf(message);
    if (found.size === 0 && this.names.length > 0 && isBrokenJson(message.payload)) {
      refuse('payload', message.payload, 'JSON that can be parsed');
    }
    const gone = this.values.filter(
      (value) => this.settings.complete && value.topic === topic && !found.has(value),
    );
    const changes = [...found, ...gone.map((value) => [value, null] as const)].map(
      ([value, given]) => [value, value.samplesWith(given)] as const,
    );
    for (const [value, samples] of changes) value.set(samples, now, topic);
    return changes.length > 0;
  }

  showsAt(now: number): boolean {
    const { showWhile } = this.settings;
    return !showWhile || this.valuesByName.get(showWhile.name)?.fits(showWhile.when, now) === true;
  }

  textAt(now: number): string {
    const pieces = this.settings.template.map((part) => {
      if ('text' in part) return part.text;
      const { text = '', mayHaveIcons } = this.valuesByName.get(part.key)?.writtenAt(now) ?? {};
      return this.isPlain || mayHaveIcons ? text : asPlainText(text);
    });
    // Values that each fit may be too long together, and the display would refuse them all.
    return pieces.join('').slice(0, LIMITS['characters of text']);
  }

  /** The fields that put its text on a display. */
  contentAt(now: number): Message {
    return { text: this.textAt(now), plain: this.isPlain, standIns: !this.isPlain || undefined };
  }

  nextChangeAfter(now: number): number {
    return Math.min(...this.values.map((value) => value.nextChangeAfter(now)));
  }

  state(): TemplateState {
    const kept = [...this.givenValues, ...this.values.filter((value) => value.isLookedUpTimer)];
    const values = kept.map(({ name, samples, updatedAt, topic, isRunning, isLookedUp }) => ({
      key: name,
      samples,
      at: updatedAt,
      topic,
      ...(isRunning && { isRunning }),
      ...(isLookedUp && { isLookedUp }),
    }));
    return { version: STATE_VERSION, values };
  }

  /** Values for names that the template has lost are left out. */
  restore(state: unknown): void {
    if (!isRecord(state) || state.version !== STATE_VERSION || !Array.isArray(state.values)) return;
    for (const { key, samples, at, topic, isRunning, isLookedUp } of state.values.filter(
      isRecord,
    )) {
      const value = typeof key === 'string' && this.valuesByName.get(key);
      if (!value || !Array.isArray(samples) || typeof at !== 'number') continue;
      const givenTopic = typeof topic === 'string' ? topic : '';
      value.set(samples.filter(isSample), at, isLookedUp === true ? undefined : givenTopic);
      value.isRunning &&= isRunning === true;
    }
  }

  private get givenValues(): TemplateValue[] {
    return this.values.filter(({ topic }) => topic !== undefined);
  }
}

function isSample(value: unknown): value is Sample {
  return value === null || typeof value === 'string' || typeof value === 'number';
}
