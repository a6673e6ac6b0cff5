import { toWord } from './values/decode';
import type { Reader } from './values/readers';
import { refuse } from './values/refuse';

// Each of these means more than one zone. EST and MST are not here: the zone database has them.
const AMBIGUOUS = new Map(
  Object.entries({
    BST: 'Europe/London or Asia/Dhaka',
    IST: 'Asia/Kolkata, Europe/Dublin or Asia/Jerusalem',
    CST: 'America/Chicago or Asia/Shanghai',
    AST: 'America/Halifax or Asia/Riyadh',
    NST: 'America/St_Johns or Pacific/Auckland',
    SST: 'Asia/Singapore or Pacific/Pago_Pago',
    ART: 'America/Argentina/Buenos_Aires or Africa/Cairo',
    ECT: 'America/Guayaquil or Europe/Paris',
    ACT: 'Australia/Sydney, Australia/Darwin or America/Rio_Branco',
  }),
);

export const readTimeZone: Reader<string> = (value, field) => {
  const timeZone = toWord(value) ?? '';
  const meanings = AMBIGUOUS.get(timeZone.toUpperCase());
  if (meanings) refuse(field, value, `${meanings}, for that abbreviation is ambiguous`);
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
  } catch {
    return refuse(field, value, 'a time zone such as Europe/Berlin or UTC');
  }
};

const formats = new Map<string | undefined, Intl.DateTimeFormat>();

/** What a clock in that zone says at this moment, as if it were UTC. No zone is the server's. */
export function wallTimeAt(epochMs: number, timeZone: string | undefined): number {
  const format =
    formats.get(timeZone) ??
    new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  formats.set(timeZone, format);
  const [, sign, hours = 0, minutes = 0] =
    /GMT([-+−])(\d+):(\d+)/.exec(format.format(epochMs)) ?? [];
  return epochMs + (sign === '+' ? 1 : -1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** The moment at which a clock in that zone says this. */
export function momentOfWallTime(wallMs: number, timeZone: string | undefined): number {
  const correct = (guess: number): number => guess + wallMs - wallTimeAt(guess, timeZone);
  // The first guess may be on the other side of a change of summer time.
  return correct(correct(wallMs));
}
