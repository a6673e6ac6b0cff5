import { formatNumber, toNumber } from '../../../base/values/decode';
import { anyNumber } from '../../../base/values/readers';
import { refuse } from '../../../base/values/refuse';
import { toBigDigits, toPlainDigits } from '../../../text/big-digits';
import { graphemesOf } from '../../../text/graphemes';
import { barText, sparklineText } from '../../../text/graphs';
import { isNoValue } from '../../../text/shown-value';
import { clockField, type ClockField, type Locale } from '../clock-fields';
import type { Condition } from '../condition';
import { hasThousandsMarks, NumberWriter, quantityOf, withUnit } from './numbers';
import type { Look, ValueFormat } from './settings';
import { agoText, durationText, momentOf, momentOrOffset, secondsOf } from './times';
import { weatherIconOf } from './weather';

export const GRAPH_WIDTH = 8;

/** `null` is no value. */
export type Sample = string | number | null;
type Known = NonNullable<Sample>;

export interface Written {
  text: string;
  /** It is the flow's own, or this package's, and not a sensor's. */
  mayHaveIcons?: boolean;
}

const WOULD_DO: Partial<Record<Look, string>> = {
  bar: 'a number',
  sparkline: 'a number',
  duration: 'seconds, or text such as 1:05',
  countdown: 'the seconds that are left, or an end time such as 2026-12-24T18:00',
  elapsed: 'the seconds so far, or a start time such as 2026-12-24T18:00',
  ...Object.fromEntries(
    ['time', 'date', 'ago'].map((look) => [
      look,
      'seconds since 1970, or ISO text such as 2026-12-24T18:00',
    ]),
  ),
};

// What JSON, JavaScript, Python, C and openHAB print in the place of a number that they lack.
const NO_NUMBER = /^(|null|undefined|none|[-+]?inf(inity)?|undef)$/i;
const STARTS_AS_NUMBER = /^[-+−]?\d/;

/** A number with its unit, such as `12345 W`, keeps at least its whole digits. */
function fitWords(text: string, width: number): string {
  const digits = quantityOf(text) ? (/^[-+−]?\d+/.exec(text)?.[0].length ?? 0) : 0;
  const graphemes = graphemesOf(text).slice(0, Math.max(width, digits));
  return graphemes.join('') + ' '.repeat(Math.max(0, width - graphemes.length));
}

/** Turns one value's samples into text: the factor, then the map, then the look. */
export class ValueWriter {
  private readonly numbers: NumberWriter;
  private readonly clock?: ClockField;

  constructor(
    readonly format: ValueFormat,
    private readonly settings: Locale & { placeholder: string },
  ) {
    this.numbers = new NumberWriter({
      ...format,
      locale: settings.decimalLocale ?? settings.locale,
    });
    this.clock = clockField(format.show, settings);
  }

  /** Throws for a sample that its look cannot show. */
  check(sample: Known, field: string): void {
    const { show, factor } = this.format;
    // A word may stand for a number, but 1,234 shown with no factor applied would mislead.
    const missesFactor =
      factor !== undefined && this.isOfDigits && STARTS_AS_NUMBER.test(String(sample));
    const wouldDo = missesFactor ? 'a number' : WOULD_DO[show];
    if (!wouldDo || this.isMissing(sample) || this.measure(sample, 0, 0) !== undefined) return;
    if (this.mapped(this.scaled(sample)) !== undefined) return;
    if (wouldDo === 'a number') anyNumber(sample, field);
    refuse(field, sample, wouldDo);
  }

  /** When a countdown ends, or when what has elapsed began. */
  anchorOf(sample: Sample, cameAt: number): number | undefined {
    const { show } = this.format;
    if (sample === null || (show !== 'countdown' && show !== 'elapsed')) return undefined;
    return momentOrOffset(
      this.scaled(sample),
      cameAt,
      show === 'countdown' ? 1 : -1,
      this.settings.timeZone,
    );
  }

  fits(condition: Condition, sample: Sample, cameAt: number, now: number): boolean {
    if (sample === null) return false;
    if (this.isMissing(sample)) return condition.exactly !== undefined && condition.fits(sample);
    const isTimed = condition.compares || this.anchorOf(sample, cameAt) !== undefined;
    return condition.fits(
      (isTimed ? this.secondsShown(sample, cameAt, now) : undefined) ?? this.scaled(sample),
    );
  }

  write(samples: readonly Sample[], cameAt: number, now: number): Written {
    const { show, map = [] } = this.format;
    const { width = show === 'bar' || show === 'sparkline' ? GRAPH_WIDTH : 0 } = this.format;
    const sample = samples.at(-1) ?? null;
    const own = map.find(({ when }) => this.fits(when, sample, cameAt, now))?.text;
    const icon = show === 'weather' && sample !== null ? weatherIconOf(sample) : undefined;
    const named = own ?? icon;
    if (named !== undefined) {
      const cells = graphemesOf(named.replace(/:\p{L}[^\s:]*:/gu, '.')).length;
      return { text: named + ' '.repeat(Math.max(0, width - cells)), mayHaveIcons: true };
    }
    if (sample === null || this.isMissing(sample))
      return { text: this.settings.placeholder.padStart(width) };
    const text = toPlainDigits(this.inItsLook(samples, sample, width, cameAt, now));
    return { text: show === 'big' ? toBigDigits(text) : text };
  }

  private inItsLook(
    samples: readonly Sample[],
    sample: Known,
    width: number,
    cameAt: number,
    now: number,
  ): string {
    const { format } = this;
    const measure = this.measure(sample, cameAt, now);
    if (format.show === 'sparkline') {
      const values = samples.map((one) =>
        one === null ? null : (this.measure(one, 0, 0) ?? null),
      );
      return sparklineText(values, format, width);
    }
    if (this.isOfDigits && this.asksForNumber && hasThousandsMarks(sample)) {
      const text = String(sample);
      return withUnit(text, /\d$/.test(text) ? format.unit : '').padStart(width);
    }
    if (measure === undefined)
      return width ? fitWords(this.asSent(sample), width) : this.asSent(sample);
    if (format.show === 'bar') return barText(measure, format, width);
    // A number is never cut, for it would be wrong.
    return this.measureText(sample, measure, now).padStart(width);
  }

  private measureText(sample: Known, measure: number, now: number): string {
    const { show, decimals } = this.format;
    if (this.clock) return this.clock.format(measure);
    if (show === 'ago') return agoText((now - measure) / 1000, this.settings.locale);
    if (!this.isOfDigits) return durationText(measure);
    // Text is retyped only where the format asks for something.
    const isRetyped = typeof sample === 'number' || decimals !== undefined || this.asksForNumber;
    const unit = this.format.factor === undefined ? (quantityOf(sample)?.unit ?? '') : '';
    return isRetyped ? this.numbers.write({ number: measure, unit }) : String(sample);
  }

  /** The number behind the look: a quantity, seconds, or a moment. */
  private measure(sample: Known, cameAt: number, now: number): number | undefined {
    const { show } = this.format;
    const value = this.scaled(sample);
    const anchor = this.anchorOf(sample, cameAt);
    if (anchor !== undefined)
      return Math.max(
        0,
        show === 'countdown' ? Math.ceil((anchor - now) / 1000) : (now - anchor) / 1000,
      );
    if (show === 'duration') return secondsOf(value);
    if (show === 'time' || show === 'date' || show === 'ago')
      return momentOf(value, this.settings.timeZone);
    if (show === 'bar' || show === 'sparkline') return quantityOf(value)?.number;
    if (!this.isOfDigits) return undefined;
    // A title such as "99 Red" is no number with a unit, unless the format says that one is expected.
    return this.asksForNumber ? quantityOf(value)?.number : toNumber(value);
  }

  /** For a look that shows a length of time. */
  private secondsShown(sample: Known, cameAt: number, now: number): number | undefined {
    const { show } = this.format;
    const measure = this.measure(sample, cameAt, now);
    if (show === 'ago') return measure === undefined ? undefined : (now - measure) / 1000;
    return show === 'duration' || show === 'countdown' || show === 'elapsed' ? measure : undefined;
  }

  private get isOfDigits(): boolean {
    return this.format.show === 'text' || this.format.show === 'big';
  }

  private get asksForNumber(): boolean {
    const { factor, unit, autoPrefix } = this.format;
    return (factor ?? unit) !== undefined || autoPrefix === true;
  }

  private scaled(sample: Known): Known {
    const { factor, show } = this.format;
    const number =
      factor === undefined || show === 'verbatim' ? undefined : quantityOf(sample)?.number;
    return number === undefined
      ? sample
      : (toNumber(formatNumber(number * (factor ?? 1))) ?? sample);
  }

  private mapped(value: Known): string | undefined {
    return this.format.map?.find(({ when }) => when.fits(value))?.text;
  }

  private asSent(sample: Known): string {
    return typeof sample === 'number' ? formatNumber(sample) : sample;
  }

  private isMissing(sample: Known): boolean {
    const { show } = this.format;
    const isForNumbers = show in WOULD_DO || (this.asksForNumber && show !== 'verbatim');
    return isNoValue(sample) || (isForNumbers && NO_NUMBER.test(String(sample)));
  }
}
