import { unlessRefused } from '../../../lib/base/errors';
import { DAY_MINUTES, formatTimeOfDay } from '../../../lib/base/values/time-of-day';
import type { Chip } from '../../../lib/chips/chip';
import { hasNight, NIGHT_SETTINGS, readNightSettings } from '../../../lib/display/night/settings';
import type { Field, Values } from '../form/description';

function usualTime(name: 'nightStart' | 'nightEnd'): (others: Values) => string {
  return (others) => (hasNight(others) ? formatTimeOfDay(NIGHT_SETTINGS[name].fallback) : 'never');
}

/** Says how the times were read, so that a 10 that meant 10pm is noticed. */
function describeNight({ nightStart, nightEnd }: Values): string {
  const night = readNightSettings({ nightStart, nightEnd });
  if (!night) return 'Dims the glass each night. Type times such as 22:00, 7.30 or 10pm.';
  const length = (night.nightEnd - night.nightStart + DAY_MINUTES) % DAY_MINUTES;
  const [start, end] = [night.nightStart, night.nightEnd].map(formatTimeOfDay);
  return `From ${start} until ${end}, which is ${formatTimeOfDay(length)} hours.`;
}

export function nightFields({ dimming }: Chip): Field[] {
  return [
    { name: 'nightStart', label: 'Starts at', kind: 'text', placeholder: usualTime('nightStart') },
    {
      name: 'nightEnd',
      label: 'Ends at',
      kind: 'text',
      placeholder: usualTime('nightEnd'),
      hint: (values) => unlessRefused(() => describeNight(values)) ?? '',
    },
    {
      name: 'timeZone',
      label: 'Time zone',
      kind: 'text',
      placeholder: 'the server’s',
      hint: 'Such as Europe/Berlin. A server in a container is often on UTC.',
      shownIf: hasNight,
    },
    {
      name: 'nightBrightness',
      label: 'Dim to',
      kind: 'number',
      unit: '%, where 0 is off',
      placeholder: NIGHT_SETTINGS.nightBrightness.fallback,
      hint: dimming
        ? 'A glass that is dimmer already stays as it is.'
        : 'This chip cannot dim, so anything above 0 leaves it lit.',
      shownIf: hasNight,
    },
    {
      name: 'nightWake',
      label: 'Wake for',
      kind: 'number',
      unit: 'seconds',
      placeholder: NIGHT_SETTINGS.nightWake.fallback,
      hint: 'After a key, a knob or a notification. With 0, they do not wake it.',
      shownIf: hasNight,
    },
  ];
}
