import { formatNumber, toNumber } from '../../../base/values/decode';
import { anyNumber } from '../../../base/values/readers';
import { refuse } from '../../../base/values/refuse';
import { isNoValue } from '../../../text/shown-value';
import type { Condition } from '../condition';
import { quantityOf } from './numbers';
import type { Look, ValueFormat } from './settings';
import { momentOf, momentOrOffset, secondsOf } from './times';

/** `null` is no value. */
export type Sample = string | number | null;
export type KnownSample = NonNullable<Sample>;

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

/** Finds what one value's samples stand for: a quantity, seconds, a moment, or nothing. */
export class Measurer {
  readonly isOfDigits: boolean;
  readonly asksForNumber: boolean;

  constructor(
    readonly format: ValueFormat,
    private readonly timeZone: string | undefined,
  ) {
    const { show, factor, unit, autoPrefix } = format;
    this.isOfDigits = show === 'text' || show === 'big';
    this.asksForNumber = (factor ?? unit) !== undefined || autoPrefix === true;
  }

  /** Throws for a sample that its look cannot show. */
  check(sample: KnownSample, field: string): void {
    const { show, factor, map } = this.format;
    // A word may stand for a number, but 1,234 shown with no factor applied would mislead.
    const missesFactor =
      factor !== undefined && this.isOfDigits && STARTS_AS_NUMBER.test(String(sample));
    const wouldDo = missesFactor ? 'a number' : WOULD_DO[show];
    if (!wouldDo || this.isMissing(sample) || this.measure(sample, 0, 0) !== undefined) return;
    if (map?.some(({ when }) => when.fits(this.scaled(sample)))) return;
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
      this.timeZone,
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

  /** The number behind the look: a quantity, seconds, or a moment. */
  measure(sample: KnownSample, cameAt: number, now: number): number | undefined {
    const { show } = this.format;
    const value = this.scaled(sample);
    const anchor = this.anchorOf(sample, cameAt);
    if (anchor !== undefined)
      return Math.max(
        0,
        show === 'countdown' ? Math.ceil((anchor - now) / 1000) : (now - anchor) / 1000,
      );
    if (show === 'duration') return secondsOf(value);
    if (show === 'time' || show === 'date' || show === 'ago') return momentOf(value, this.timeZone);
    if (show === 'bar' || show === 'sparkline') return quantityOf(value)?.number;
    if (!this.isOfDigits) return undefined;
    // A title such as "99 Red" is no number with a unit, unless the format says that one is expected.
    return this.asksForNumber ? quantityOf(value)?.number : toNumber(value);
  }

  isMissing(sample: KnownSample): boolean {
    const { show } = this.format;
    const isForNumbers = show in WOULD_DO || (this.asksForNumber && show !== 'verbatim');
    return isNoValue(sample) || (isForNumbers && NO_NUMBER.test(String(sample)));
  }

  /** For a look that shows a length of time. */
  private secondsShown(sample: KnownSample, cameAt: number, now: number): number | undefined {
    const { show } = this.format;
    const measure = this.measure(sample, cameAt, now);
    if (show === 'ago') return measure === undefined ? undefined : (now - measure) / 1000;
    return show === 'duration' || show === 'countdown' || show === 'elapsed' ? measure : undefined;
  }

  private scaled(sample: KnownSample): KnownSample {
    const { factor, show } = this.format;
    if (factor === undefined || show === 'verbatim') return sample;
    const number = quantityOf(sample)?.number;
    return number === undefined ? sample : (toNumber(formatNumber(number * factor)) ?? sample);
  }
}
