import { ICONS } from './font';
import type { CanShow } from './spell';
import { transliterate } from './transliterate';

/** For a glass that cannot draw an icon. Where the icon is the value, a blank would say nothing. */
// prettier-ignore
const BY_NAME = {
  sun: 'Sun', moon: 'Clr', cloud: 'Cld', partly_cloudy: 'Fair', rain: 'Rain', storm: 'Strm',
  bolt: '!', snow: 'Snow', fog: 'Fog', wind: 'Wind',
  up: '^', down: 'v', left: '<', right: '>',
  triangle_up: '^', triangle_down: 'v', triangle_left: '<', play: '>', warning: '!',
  check: '+', cross: 'x', on: '*', off: 'o', star: '*', heart: '*', degree: "'", block: '#',
};

const STAND_INS = new Map(Object.entries(BY_NAME).map(([name, text]) => [ICONS.get(name), text]));

export function standInFor(icon: string): string {
  return STAND_INS.get(icon) ?? ' ';
}

const EMOJI = /\p{Extended_Pictographic}/gu;

/** An emoji would otherwise be spelled out as its name. */
export function withEmojiStandIns(text: string, canShow: CanShow): string {
  return text.replace(EMOJI, (emoji) =>
    canShow(emoji) || !transliterate(emoji).startsWith(':') ? emoji : standInFor(emoji),
  );
}
