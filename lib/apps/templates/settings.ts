import { YEAR_SECONDS } from '../../base/clock';
import { asSettings, valuesOf, type SavedSettings, type SettingGroup } from '../../base/setting';
import { toWord } from '../../base/values/decode';
import {
  anyNumber,
  checkScale,
  integerIn,
  listOf,
  name,
  numberIn,
  objectOf,
  oneOf,
  onOff,
  optional,
  type Reader,
} from '../../base/values/readers';
import { refuse, refuseName } from '../../base/values/refuse';
import { SCREEN_READERS } from '../../display/messages/screens';
import { STYLE_SETTINGS, type Align, type Overflow } from '../../display/messages/style';
import { USUAL_DURATION } from '../../display/screens/playlist';
import type { Scale } from '../../text/graphs';
import { readString } from '../../text/read-text';
import type { Locale } from './clock-fields';
import { namesIn, readTemplate, type Part } from './parse';

export const LOOKS = ['text', 'bar', 'sparkline'] as const;
export const WIDEST_VALUE = 48;

/** How one of the template's values is shown. */
export interface ValueFormat extends Scale {
  name: string;
  show: (typeof LOOKS)[number];
  decimals?: number;
  width?: number;
}

export interface TemplateSettings extends Locale {
  template: Part[];
  formats: ValueFormat[];
  decimals?: number;
  placeholder: string;
  /** 0 is never, here and in `ttl`. */
  staleAfter: number;
  ttl: number;
  screen?: string;
  priority: number;
  duration: number;
  notify: boolean;
  align?: Align;
  overflow?: Overflow;
}

export const USUAL_TEMPLATE = '{{payload}}';

const readDecimals = integerIn(0, 10);

const readKey: Reader<string> = (value, field) =>
  toWord(value)?.replace(/^\{+\s*|\s*\}+$/g, '') || refuse(field, value, 'a name in the template');

const readLine = objectOf<ValueFormat>({
  name: readKey,
  show: optional(oneOf(LOOKS), 'text'),
  decimals: optional(readDecimals),
  width: optional(integerIn(1, WIDEST_VALUE)),
  min: optional(anyNumber),
  max: optional(anyNumber),
});

const readFormat: Reader<ValueFormat> = (value, field) => {
  const format = readLine(value, field);
  const { min = 0, max = 100 } = format;
  checkScale(format.show === 'bar' ? { min, max } : format, field);
  return format;
};

/** `Intl` says what it knows only by throwing. */
function knownToIntl(
  resolve: (word: string) => string | undefined,
  wouldDo: string,
): Reader<string> {
  return (value, field) => {
    let known: string | undefined;
    try {
      known = resolve(toWord(value) ?? '');
    } catch {
      known = undefined;
    }
    return known ?? refuse(field, value, wouldDo);
  };
}

const HAS_ONLY_ENGLISH = Intl.DateTimeFormat.supportedLocalesOf(['de', 'es', 'ja']).length === 0;

// As in `de_DE.UTF-8`, which is how the system writes it.
const readLocale = knownToIntl(
  (word) => Intl.DateTimeFormat.supportedLocalesOf(word.split('.')[0].replaceAll('_', '-'))[0],
  HAS_ONLY_ENGLISH
    ? 'en, or a Node.js with full ICU data (nodejs-full-i18n on Fedora), for this one has only English'
    : 'a language tag such as en-GB or de',
);

const readTimeZone = knownToIntl(
  (timeZone) => new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone,
  'a time zone such as Europe/Berlin or UTC',
);

export const TEMPLATE_SETTINGS: SettingGroup<TemplateSettings> = {
  template: { read: readTemplate, fallback: readTemplate(USUAL_TEMPLATE, 'template') },
  formats: { read: listOf(readFormat, 64), fallback: [] },
  decimals: { read: readDecimals, fallback: undefined },
  placeholder: { read: readString, fallback: '--' },
  staleAfter: { read: numberIn(0, YEAR_SECONDS), fallback: 0 },
  ttl: { read: SCREEN_READERS.ttl, fallback: 0 },
  screen: { read: name, fallback: undefined },
  priority: { read: SCREEN_READERS.priority, fallback: 0 },
  duration: { read: SCREEN_READERS.duration, fallback: USUAL_DURATION },
  notify: { read: onOff, fallback: false },
  align: { read: STYLE_SETTINGS.align.read, fallback: undefined },
  overflow: { read: STYLE_SETTINGS.overflow.read, fallback: undefined },
  locale: { read: readLocale, fallback: undefined },
  timeZone: { read: readTimeZone, fallback: undefined },
  hours: { read: oneOf([12, 24] as const), fallback: undefined },
};

export function readTemplateSettings(saved: SavedSettings): TemplateSettings {
  return asSettings(saved, () => {
    const settings = valuesOf(TEMPLATE_SETTINGS, saved);
    const keys = namesIn(settings.template);
    settings.formats.forEach(({ name: key }, index) => {
      if (!keys.includes(key)) refuseName(`formats[${index + 1}].name`, key, keys);
    });
    return settings;
  });
}
