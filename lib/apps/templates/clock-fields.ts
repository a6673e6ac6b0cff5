const TIME = { hour: '2-digit', minute: '2-digit' } as const;

const SHORT_TIME = 'time.short';

const FORMATS = new Map<string, Intl.DateTimeFormatOptions>([
  ['time', TIME],
  [SHORT_TIME, TIME],
  ['time.seconds', { ...TIME, second: '2-digit' }],
  ['date', { day: 'numeric', month: 'short' }],
  ['date.numeric', { day: '2-digit', month: '2-digit', year: 'numeric' }],
  ['date.long', { day: 'numeric', month: 'long', year: 'numeric' }],
  ['weekday', { weekday: 'short' }],
  ['weekday.long', { weekday: 'long' }],
]);

export const CLOCK_KEYS = [...FORMATS.keys()];

export const isClockKey = (name: string): boolean => FORMATS.has(name.toLowerCase());

export interface Locale {
  locale?: string;
  /** Where the decimal mark is not to follow `locale`. */
  decimalLocale?: string;
  timeZone?: string;
  /** Undefined follows the locale. */
  hours?: 12 | 24;
}

export interface ClockField {
  format(epochMs: number): string;
  tickMs: number;
  /** A message that has a value of this name takes its place, since flows may have used the name first. */
  yields: boolean;
}

export function hourCycleOf(hours: Locale['hours']): 'h12' | 'h23' | undefined {
  return hours && (hours === 12 ? 'h12' : 'h23');
}

export function clockField(
  key: string,
  { locale, timeZone, hours }: Locale,
): ClockField | undefined {
  const options = FORMATS.get(key.toLowerCase());
  if (!options) return undefined;
  // The font has no other digits.
  const numberingSystem = 'latn';
  const format = new Intl.DateTimeFormat(locale, {
    ...options,
    timeZone,
    hourCycle: hourCycleOf(hours),
    numberingSystem,
  });
  const formatShort = (epochMs: number): string => {
    const parts = format.formatToParts(epochMs);
    const [hour, minute] = ['hour', 'minute'].map(
      (wanted) => parts.find(({ type }) => type === wanted)?.value,
    );
    return `${Number(hour)}:${minute}`;
  };
  const yields = key.toLowerCase() === SHORT_TIME;
  return {
    format: yields ? formatShort : (epochMs) => format.format(epochMs),
    yields,
    tickMs: options.second ? 1000 : 60_000,
  };
}
