import { formatNumber, isRecord, toJson, toNumber } from '../../base/values/decode';
import { anyNumber, isBlank } from '../../base/values/readers';
import { refuse } from '../../base/values/refuse';
import { graphemesOf } from '../../text/graphemes';
import { barText, sparklineText } from '../../text/graphs';
import { isNoValue, readOneLine } from '../../text/shown-value';
import { WIDEST_VALUE, type TemplateSettings, type ValueFormat } from './settings';

const GRAPH_WIDTH = 8;

/** `null` is no value. */
export type Sample = string | number | null;

/** What one name in a template has been given, and how that is shown. */
export class TemplateValue {
  /** The latest is last. Only a sparkline has more than one. */
  samples: Sample[] = [];
  /** In milliseconds since 1970. */
  updatedAt = -Infinity;
  private readonly format: ValueFormat;
  private readonly numbers: Intl.NumberFormat;

  constructor(
    private readonly key: string,
    private readonly settings: TemplateSettings,
  ) {
    const own = settings.formats.findLast(({ name }) => name === key);
    this.format = { name: key, show: 'text', ...own, decimals: own?.decimals ?? settings.decimals };
    const { decimals } = this.format;
    this.numbers = new Intl.NumberFormat(settings.locale ?? 'en', {
      ...(decimals === undefined
        ? { maximumFractionDigits: 20 }
        : { minimumFractionDigits: decimals, maximumFractionDigits: decimals }),
      useGrouping: false,
      numberingSystem: 'latn',
      signDisplay: 'negative',
    });
  }

  get staleAt(): number {
    const { staleAfter } = this.settings;
    return staleAfter ? this.updatedAt + staleAfter * 1000 : Infinity;
  }

  /** The samples that this value would leave. Throws if it cannot be shown. */
  samplesWith(given: unknown): Sample[] {
    if (this.format.show !== 'sparkline') return [this.read(given)];
    const value = toJson(given) ?? given;
    const added = Array.isArray(value) ? Array.from(value.slice(-WIDEST_VALUE)) : [value];
    const kept = Array.isArray(value) ? [] : this.samples.slice(1 - WIDEST_VALUE);
    return [...kept, ...added.map((sample) => this.read(sample))];
  }

  textAt(epochMs: number): string {
    const { show, decimals, width = show === 'text' ? 0 : GRAPH_WIDTH } = this.format;
    const sample = epochMs < this.staleAt ? (this.samples.at(-1) ?? null) : null;
    if (sample === null) return this.settings.placeholder.padStart(width);
    const number = toNumber(sample);
    if (show === 'bar') return barText(number ?? 0, this.format, width);
    if (show === 'sparkline') {
      return sparklineText(
        this.samples.map((one) => toNumber(one) ?? null),
        this.format,
        width,
      );
    }
    if (number === undefined) return width ? fitWords(String(sample), width) : String(sample);
    // Text is retyped only for a number of decimals. A number is never cut, for it would be wrong.
    const isRetyped = typeof sample === 'number' || decimals !== undefined;
    return (
      isRetyped ? this.numbers.format(Number(formatNumber(number))) : String(sample)
    ).padStart(width);
  }

  private read(value: unknown): Sample {
    const field = `{{${this.key}}}`;
    if (isNoValue(value)) return null;
    if (isRecord(value) || Array.isArray(value)) {
      const [property = '0'] = isRecord(value) ? Object.keys(value) : [];
      refuse(field, value, `one of its parts, such as {{${this.key}.${property.slice(0, 40)}}}`);
    }
    if (this.format.show !== 'text') return isBlank(value) ? null : anyNumber(value, field);
    return (typeof value === 'number' ? anyNumber : readOneLine)(value, field);
  }
}

function fitWords(text: string, width: number): string {
  const graphemes = graphemesOf(text).slice(0, width);
  return graphemes.join('') + ' '.repeat(width - graphemes.length);
}
