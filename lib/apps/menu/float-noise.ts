import { formatNumber, toWord } from '../../base/values/decode';

// A 32-bit float, as ESPHome and Arduinos have, is sure of this many digits.
const SURE_DIGITS = 6;
// Fewer spare decimals than this may be a meter's real ones, as in 999999.02.
const DECIMALS_OF_NOISE = 4;

export function decimalsOf(number: number): number {
  return formatNumber(number).split('.')[1]?.length ?? 0;
}

/** 21.299999237 is how a 32-bit float holds 21.3. Any other value stays as it is. */
export function withoutFloatNoise(value: unknown): unknown {
  const isDecimal = typeof value === 'number' || /^-?\d+\.\d+$/.test(toWord(value) ?? '');
  if (!isDecimal) return value;
  const number = Number(toWord(value) ?? value);
  const short = Number(number.toPrecision(SURE_DIGITS));
  const isNoise =
    Math.fround(short) === Math.fround(number) &&
    decimalsOf(number) - decimalsOf(short) >= DECIMALS_OF_NOISE;
  return isNoise ? short : value;
}
