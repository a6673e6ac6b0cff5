import { toToken } from './decode';
import type { Reader } from './readers';
import { refuse } from './refuse';

export const DAY_MINUTES = 24 * 60;

const NAMED_TIMES = new Map(Object.entries({ midnight: 0, noon: 12 * 60 }));

// Minutes have two digits, since 7.5 could mean five past, half past or ten to.
const TIME = /^(\d\d?)(?:[:.,h]?([0-5]\d)(?::00)?)?(?:([ap])\.?(?:m\.?)?|h|uhr)?$/;

function minutesOf(word: string): number | undefined {
  const match = TIME.exec(word);
  if (!match) return NAMED_TIMES.get(word);
  const [, hours, minutes = 0, half] = match;
  const time = Number(hours) * 60 + Number(minutes);
  if (!half) return time <= DAY_MINUTES ? time % DAY_MINUTES : undefined;
  const noon = DAY_MINUTES / 2;
  if (Number(hours) > 12) return undefined;
  return (time % noon) + (half === 'p' ? noon : 0);
}

/** Minutes since midnight, from `22:00`, `7.30`, `10pm`, `22h30` and the like. */
export const readTimeOfDay: Reader<number> = (value, field) => {
  const word = (toToken(value) ?? '').normalize('NFKC').toLowerCase();
  return (
    minutesOf(word.replace(/(?<!\d)\s+|\s+(?![\s\d])/g, '')) ??
    refuse(field, value, 'a time of day in hours and minutes, such as 22:00, 7.30 or 10pm')
  );
};

export function formatTimeOfDay(minutes: number): string {
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')}`;
}
