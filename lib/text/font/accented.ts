import type { Dots } from '../dots';
import { ACCENTS, BODIES } from './accent-parts';
import { ASCII } from './ascii';
import { GREEK } from './greek';
import type { Glyphs } from './patterns';

function compose(letter: string): Dots {
  const [base, mark] = letter.normalize('NFD');
  const body = BODIES.get(base) ?? ASCII.get(base) ?? GREEK.get(base);
  const accent = ACCENTS.get(`◌${mark}`);
  if (body === undefined || accent === undefined) {
    throw new Error(`${letter} lacks a body or an accent`);
  }
  return body.map((bits, row) => bits | accent[row]);
}

function composeAll(letters: string): Glyphs {
  return new Map([...letters].map((letter) => [letter, compose(letter)]));
}

export const ACCENTED_LATIN: Glyphs = composeAll(
  'ÀàÁáÂâäĀāĆćĈĉĊċČčĎÈèÉéÊêËëĒēĔĕĖėĚěĜĝĠġĤĥÌìÍíÎîÏïĨĩĪīĬĭİĴĵĹĺ' +
    'ÑñŃńŇňÒòÓóÔôÕõŌōŎŏŐőŔŕŘřŚśŜŝŠšŤÙùÚúÛûŨũŪūŭŰűŴŵÝýŶŷŸŹźżŽž',
);
export const ACCENTED_GREEK: Glyphs = composeAll('άέήίϊύϋώ');
export const ACCENTED_CYRILLIC: Glyphs = composeAll('ЃѓЌќЍѝ');
