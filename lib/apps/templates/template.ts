import { LIMITS } from '../../base/limits';
import { isBrokenJson, isRecord } from '../../base/values/decode';
import { refuse } from '../../base/values/refuse';
import { asPlainText, mayNameGlyph } from '../../text/shown-value';
import { clockField, type ClockField } from './clock-fields';
import { valuesIn, type Incoming } from './find-value';
import { namesIn } from './parse';
import type { TemplateSettings } from './settings';
import { TemplateValue, type Sample } from './template-value';

const STATE_VERSION = 1;

export interface TemplateState {
  version: number;
  values: { key: string; samples: Sample[]; at: number }[];
}

/** A template with the latest value for each of its names. Times are milliseconds since 1970. */
export class Template {
  /** The template itself names no glyph, so the display need not look for any. */
  readonly isPlain: boolean;
  private readonly valuesByName = new Map<string, TemplateValue>();
  private readonly clocks = new Map<string, ClockField>();

  constructor(private readonly settings: TemplateSettings) {
    for (const key of namesIn(settings.template)) {
      const clock = clockField(key, settings);
      if (clock) this.clocks.set(key, clock);
      else this.valuesByName.set(key, new TemplateValue(key, settings));
    }
    this.isPlain = !settings.template.some((part) => 'text' in part && mayNameGlyph(part.text));
  }

  get names(): string[] {
    return [...this.valuesByName.keys()];
  }

  /** Takes all that a message has for it, or throws and takes none. False if it has nothing. */
  take(message: Incoming, now: number): boolean {
    const valueOf = valuesIn(message);
    const found = [...this.valuesByName].flatMap(([key, held]) => {
      const value = valueOf(key);
      return value === undefined ? [] : [{ held, samples: held.samplesWith(value) }];
    });
    if (found.length === 0 && this.valuesByName.size > 0 && isBrokenJson(message.payload)) {
      refuse('payload', message.payload, 'JSON that can be parsed');
    }
    for (const { held, samples } of found) Object.assign(held, { samples, updatedAt: now });
    return found.length > 0;
  }

  textAt(now: number): string {
    const pieces = this.settings.template.map((part) => {
      if ('text' in part) return part.text;
      const text =
        this.clocks.get(part.key)?.format(now) ?? this.valuesByName.get(part.key)?.textAt(now);
      return this.isPlain ? text : asPlainText(text ?? '');
    });
    // Values that each fit may be too long together, and the display would refuse them all.
    return pieces.join('').slice(0, LIMITS['characters of text']);
  }

  nextChangeAfter(now: number): number {
    const ticks = [...this.clocks.values()].map(({ tickMs }) => now - (now % tickMs) + tickMs);
    const fades = [...this.valuesByName.values()].map(({ staleAt }) => staleAt);
    return Math.min(...ticks, ...fades.filter((at) => at > now));
  }

  get updatedAt(): number {
    return Math.max(...Array.from(this.valuesByName.values(), ({ updatedAt }) => updatedAt));
  }

  state(): TemplateState {
    const filled = [...this.valuesByName].filter(([, { samples }]) => samples.length > 0);
    const values = filled.map(([key, { samples, updatedAt }]) => ({ key, samples, at: updatedAt }));
    return { version: STATE_VERSION, values };
  }

  /** Values for names that the template has lost are left out. */
  restore(state: unknown): void {
    if (!isRecord(state) || state.version !== STATE_VERSION || !Array.isArray(state.values)) return;
    for (const { key, samples, at } of state.values.filter(isRecord)) {
      const held = typeof key === 'string' && this.valuesByName.get(key);
      if (!held || !Array.isArray(samples) || typeof at !== 'number') continue;
      Object.assign(held, { samples: samples.filter(isSample), updatedAt: at });
    }
  }
}

function isSample(value: unknown): value is Sample {
  return value === null || typeof value === 'string' || typeof value === 'number';
}
