import type { SavedSettings } from '../../base/setting';
import { ambiguityOf } from '../../base/time-zone';
import { describe } from '../../base/values/refuse';
import { isClockKey } from './clock-fields';
import { LOOKS_OF_MOMENTS } from './formats/settings';
import { namesOfValues, readTemplateSettings, type TemplateSettings } from './settings';

function showsTime(settings: TemplateSettings): boolean {
  return (
    namesOfValues(settings).some(isClockKey) ||
    settings.formats.some(({ show }) => LOOKS_OF_MOMENTS.includes(show))
  );
}

/**
 * The settings for a node to run with. The form refuses every ambiguous time zone, but flows have
 * been saved with them, so a node is refused only if its time is likely to be wrong.
 */
export function readSavedSettings(
  saved: SavedSettings,
  warn: (warning: string) => void,
): TemplateSettings {
  const ambiguity = ambiguityOf(saved.timeZone);
  if (!ambiguity) return readTemplateSettings(saved);
  const { choices, usual } = ambiguity;
  const settings = readTemplateSettings({ ...saved, timeZone: usual });
  if (!usual && showsTime(settings)) return readTemplateSettings(saved);
  const taken = usual ?? "the server's zone";
  warn(
    `Setting timeZone ${describe(saved.timeZone)} is ambiguous, and is taken as ${taken}: use ${choices}`,
  );
  return settings;
}
