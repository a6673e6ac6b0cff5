import { DAY_SECONDS, YEAR_SECONDS } from '../../../base/clock';
import { momentOfWallTime } from '../../../base/time-zone';
import { formatNumber, toNumber } from '../../../base/values/decode';

// 1e9 seconds is a moment in 2001, and no timer runs for those 31 years. 1e11 ms is in 1973.
const LEAST_EPOCH_SECONDS = 1e9;
const LEAST_EPOCH_MS = 1e11;
// The year 5138. What is later is in microseconds or nanoseconds, as InfluxDB gives it.
const LATEST_MS = 1e14;

const CLOCK_STYLE = /^(-)?(?:(\d+)(?:T| days?,? ))?(?:(\d+):)?(\d+):(\d\d(?:\.\d+)?)$/;
const ISO_DURATION = /^(-)?P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?$/i;
const ISO_MOMENT =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?)\s*(Z|[-+]\d\d(?::?\d\d)?)?)?$/i;

/** From a number, `1:05`, `0:03:20`, Tasmota's `1T02:03:04` or ISO's `PT5M`. */
export function secondsOf(value: string | number): number | undefined {
  const match = CLOCK_STYLE.exec(String(value)) ?? ISO_DURATION.exec(String(value));
  if (!match) return toNumber(value);
  const [days, hours, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
  return (match[1] ? -1 : 1) * (((days * 24 + hours) * 60 + minutes) * 60 + seconds);
}

export function durationText(seconds: number): string {
  const whole = Math.floor(Number(formatNumber(Math.abs(seconds))));
  const twoDigits = (part: number): string => String(part % 60).padStart(2, '0');
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60)];
  const start = hours ? `${formatNumber(hours)}:${twoDigits(minutes)}` : minutes;
  return `${seconds <= -1 ? '-' : ''}${start}:${twoDigits(whole)}`;
}

/** Milliseconds since 1970. ISO text with no zone, as Tasmota sends, is in `timeZone`. */
export function momentOf(value: string | number, timeZone: string | undefined): number | undefined {
  const number = toNumber(value);
  if (number !== undefined) {
    if (Math.abs(number) < LEAST_EPOCH_MS) return number * 1000;
    return [number, number / 1e3, number / 1e6].find((moment) => Math.abs(moment) < LATEST_MS);
  }
  const [, date, time = '00:00', zone] = ISO_MOMENT.exec(String(value)) ?? [];
  // PostgreSQL leaves the minutes out of +02:00.
  const offset = zone?.toUpperCase().replace(/^.\d\d$/, '$&:00') ?? 'Z';
  const parsed = Date.parse(`${date}T${time.replace(',', '.')}${offset}`);
  // Date takes 30 February for a day in March.
  if (Number.isNaN(parsed) || !date || !new Date(date).toISOString().startsWith(date))
    return undefined;
  return zone ? parsed : momentOfWallTime(parsed, timeZone);
}

/** A moment, or seconds after (1) or before (-1) the one at which the value came. */
export function momentOrOffset(
  value: string | number,
  cameAt: number,
  direction: 1 | -1,
  timeZone: string | undefined,
): number | undefined {
  const seconds = secondsOf(value);
  const isOffset = seconds !== undefined && Math.abs(seconds) < LEAST_EPOCH_SECONDS;
  return isOffset ? cameAt + direction * seconds * 1000 : momentOf(value, timeZone);
}

const AGO_UNITS = [
  ['year', YEAR_SECONDS],
  ['day', DAY_SECONDS],
  ['hour', 3600],
  ['minute', 60],
] as const;

export function agoText(secondsAgo: number, locale: string | undefined): string {
  const [unit, length] = AGO_UNITS.find(([, seconds]) => Math.abs(secondsAgo) >= seconds) ?? [
    'second',
    Infinity,
  ];
  const numeric = unit === 'second' ? 'auto' : 'always';
  const words = new Intl.RelativeTimeFormat(locale, { style: 'short', numeric });
  // The point of "min." would cost a cell.
  return words.format(-Math.trunc(secondsAgo / length), unit).replaceAll('.', '');
}
