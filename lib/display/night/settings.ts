import { DAY_SECONDS } from '../../base/clock';
import { valuesOf, type SavedSettings, type SettingGroup } from '../../base/setting';
import { readTimeZone } from '../../base/time-zone';
import { isBlank, numberIn } from '../../base/values/readers';
import { refuse } from '../../base/values/refuse';
import { formatTimeOfDay, readTimeOfDay } from '../../base/values/time-of-day';

export interface NightSettings {
  /** Minutes since midnight. */
  nightStart: number;
  nightEnd: number;
  /** None is the server's. */
  timeZone?: string;
  nightBrightness: number;
  /** Seconds. 0 is not at all. */
  nightWake: number;
}

export const NIGHT_SETTINGS: SettingGroup<NightSettings> = {
  nightStart: { read: readTimeOfDay, fallback: 22 * 60 },
  nightEnd: { read: readTimeOfDay, fallback: 7 * 60 },
  timeZone: { read: readTimeZone, fallback: undefined },
  nightBrightness: { read: numberIn(0, 100), fallback: 0 },
  nightWake: { read: numberIn(0, DAY_SECONDS), fallback: 30 },
};

export function hasNight({ nightStart, nightEnd }: SavedSettings): boolean {
  return !isBlank(nightStart) || !isBlank(nightEnd);
}

export function readNightSettings(saved: SavedSettings): NightSettings | undefined {
  const night = valuesOf(NIGHT_SETTINGS, saved);
  if (!hasNight(saved)) return undefined;
  // That could mean always or never.
  if (night.nightStart === night.nightEnd) {
    const [field, other] = isBlank(saved.nightEnd)
      ? ['nightStart', 'ends']
      : ['nightEnd', 'starts'];
    const time = formatTimeOfDay(night.nightStart);
    refuse(field, saved[field], `another time, for the night ${other} at ${time}`);
  }
  return night;
}
