const TIME = { hour: '2-digit', minute: '2-digit' } as const;

const FORMATS = new Map<string, Intl.DateTimeFormatOptions>([
  ['time', TIME],
  ['time.seconds', { ...TIME, second: '2-digit' }],
  ['date', { day: 'numeric', month: 'short' }],
  ['date.numeric', { day: '2-digit', month: '2-digit', year: 'numeric' }],
  ['date.long', { day: 'numeric', month: 'long', year: 'numeric' }],
  ['weekday', { weekday: 'short' }],
  ['weekday.long', { weekday: 'long' }],
]);

export const CLOCK_KEYS = [...FORMATS.keys()];

export interface Locale {
  locale?: string;
  timeZone?: string;
  /** Undefined follows the locale. */
  hours?: 12 | 24;
}

export interface ClockField {
  format(epochMs: number): string;
  tickMs: number;
}

export function clockField(
  key: string,
  { locale, timeZone, hours }: Locale,
): ClockField | undefined {
  const options = FORMATS.get(key.toLowerCase());
  if (!options) return undefined;
  const hourCycle = hours && (hours === 12 ? 'h12' : 'h23');
  // The font has no other digits.
  const numberingSystem = 'latn';
  const format = new Intl.DateTimeFormat(locale, {
    ...options,
    timeZone,
    hourCycle,
    numberingSystem,
  });
  return { format: (epochMs) => format.format(epochMs), tickMs: options.second ? 1000 : 60_000 };
}
