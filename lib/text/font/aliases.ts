import { KATAKANA } from './katakana';

type Aliases = ReadonlyMap<string, string>;

/** Each word is a character with a pattern, followed by the characters that share it. */
function parseAliases(...lines: string[]): [alias: string, original: string][] {
  return lines
    .flatMap((line) => line.split(' '))
    .flatMap(([original, ...aliases]) =>
      aliases.map((alias): [string, string] => [alias, original]),
    );
}

/** The patterns are in the order of the half-width block. */
const HALF_WIDTH_KATAKANA = [...KATAKANA.keys()].map((kana, index): [string, string] => [
  String.fromCodePoint(0xff61 + index),
  kana,
]);

/** Characters with the shape of one that is in ASCII or in some chip's ROM. */
export const LOOKALIKES: Aliases = new Map([
  ...parseAliases(
    // Greek
    'AΑ BΒ EΕ ZΖ HΗ IΙ KΚ MΜ NΝ OΟ PΡ TΤ YΥ XΧ oο ÏΪ óό',
    // Cyrillic
    'AА BВ EЕ KК MМ HН OО PР CС TТ XХ IІ JЈ SЅ ËЁ ÏЇ ÈЀ',
    'aа eе oо pр cс yу xх iі jј sѕ ëё ïї èѐ',
    // Latin letters, then the micro, ohm, increment and summation signs
    'ÐĐ μ\u00b5 Ω\u2126 Δ\u2206 Σ\u2211',
    // Typography and blocks
    `-\u00ad‐‑‒–—− '‘’′ʼ "“”″ ,‚ <‹ >› ·∙⋅ _▁ █▇▉`,
    '↑⬆ ↓⬇ ←⬅ →➡',
  ),
  ['\u00a0', ' '],
  ...HALF_WIDTH_KATAKANA,
]);

/** Characters that share a pattern which no ROM has, and other emoji for an icon's subject. */
export const SYNONYMS: Aliases = new Map(
  parseAliases(
    'ΓГ ΠП ΦФ ĸκк ħћ ŸΫ ▯□',
    '▲🔼🔺 ▼🔽🔻 ◀◄ ▶►⏵',
    '☀🌞☼🔆 🌙🌛🌜☾ ☁🌥 ⛅🌤 🌧🌦 ⛈🌩 ❄🌨☃⛄ 🌫🌁 💨🌬 ☂☔🌂 💧💦 🍃🌿🌱',
    '🔔🛎 🔒🔐 🔑🗝 🏠🏡⌂ 👤🧑👨👩 🚶🏃 🚗🚘🚙 🛏🛌 📞☎📱 ✉📧📨📩📫📬 📅📆🗓',
    '🕒🕐🕑🕓🕔🕕🕖🕗🕘🕙🕚🕛 ⏰⏲⏱ ⌛⏳ ⏹■ ●⏺⚫🔴🟢 ○⚪⭕ ⏭⏩ ⏮⏪ ♪♫🎵🎶 🔊🔉🔈',
    '♥❤💖💗💓💕💙💚💛💜🧡 ♡🤍 ★⭐🌟 ✓✔✅☑ ✗✘✕✖❌❎ ⚠🚨 🙂☺😀😃😊 🙁☹😞😢',
  ),
);
