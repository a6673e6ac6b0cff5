import { toNumber } from '../../../lib/base/values/decode';
import { blinksByItself, type Chip } from '../../../lib/chips/chip';
import { GENERAL_SETTINGS } from '../../../lib/display/general-settings';
import { STYLE_SETTINGS } from '../../../lib/display/messages/style';
import type { Field, Values } from '../form/description';

const { overflow, scrollSpeed, scrollPause, scrollGap, pageTime } = STYLE_SETTINGS;
const { blinkPeriod, idleBrightness, wakeOnChange } = GENERAL_SETTINGS;

const idles = ({ idleAfter }: Values): boolean => Boolean(toNumber(idleAfter));

/** What changes with time. */
export function motionFields(chip: Chip): Field[] {
  return [
    {
      name: 'overflow',
      label: 'Long text',
      kind: 'select',
      choices: [
        { value: 'scroll', label: 'scrolls' },
        { value: 'bounce', label: 'bounces to and fro' },
        { value: 'wrap', label: 'wraps into pages' },
        { value: 'cut', label: 'is cut off' },
      ],
      fallback: overflow.fallback,
    },
    {
      name: 'scrollSpeed',
      label: 'Speed',
      kind: 'number',
      unit: 'characters a second',
      placeholder: scrollSpeed.fallback,
    },
    {
      name: 'scrollPause',
      label: 'Pause',
      kind: 'number',
      unit: 'seconds at each end',
      placeholder: scrollPause.fallback,
    },
    {
      name: 'scrollGap',
      label: 'Gap',
      kind: 'number',
      unit: 'spaces before it comes round',
      placeholder: scrollGap.fallback,
    },
    {
      name: 'pageTime',
      label: 'Page time',
      kind: 'number',
      unit: 'seconds',
      placeholder: pageTime.fallback,
    },
    {
      name: 'blinkPeriod',
      label: 'Blink every',
      kind: 'number',
      unit: 'seconds',
      placeholder: blinkPeriod.fallback,
      shownIf: () => !blinksByItself(chip),
    },
    {
      name: 'idleAfter',
      label: 'Idle after',
      kind: 'number',
      unit: 'seconds',
      placeholder: 'never',
      hint: 'Spares the glass from burning in. A key, a knob or a notification wakes it.',
    },
    {
      name: 'idleBrightness',
      label: 'Then dim to',
      kind: 'number',
      unit: '%, where 0 is dark',
      placeholder: idleBrightness.fallback,
      shownIf: idles,
    },
    {
      name: 'wakeOnChange',
      label: 'Wake',
      kind: 'checkbox',
      caption: 'Also when a message changes what is shown',
      fallback: wakeOnChange.fallback,
      shownIf: idles,
    },
  ];
}
