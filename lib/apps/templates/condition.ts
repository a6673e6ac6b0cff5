import { toNumber, toSwitch, toToken } from '../../base/values/decode';
import { nameKey, type Reader } from '../../base/values/readers';
import { refuse } from '../../base/values/refuse';
import { quantityOf } from './formats/numbers';

/** A `when`: a value, a comparison such as `< 20`, or `*`. */
export interface Condition {
  fits(value: string | number): boolean;
  /** The one value that it names, which may also be one such as `unavailable`. */
  exactly?: string;
  /** It asks whether a number is more or less than another. */
  compares?: boolean;
}

const COMPARISONS: Record<string, (value: number, limit: number) => boolean> = {
  '<': (value, limit) => value < limit,
  '<=': (value, limit) => value <= limit,
  '>': (value, limit) => value > limit,
  '>=': (value, limit) => value >= limit,
};

/** Also from `0 W`, but not from `10d` or `1st`. */
function numberOf(value: string | number): number | undefined {
  const quantity = quantityOf(value);
  return /^\p{L}/u.test(quantity?.unit ?? '') ? undefined : quantity?.number;
}

function isAlike(value: string | number, word: string): boolean {
  const [on, number] = [toSwitch(word), toNumber(word)];
  if (on !== undefined && on === toSwitch(value)) return true;
  return number === undefined
    ? nameKey(String(value)) === nameKey(word)
    : number === numberOf(value);
}

export const readCondition: Reader<Condition> = (given, field) => {
  const text = typeof given === 'boolean' ? String(given) : toToken(given);
  if (!text)
    return refuse(
      field,
      text === '' ? undefined : given,
      'a value, a comparison such as < 20, or *',
    );
  if (text === '*') return { fits: () => true };
  const spelled = text
    .replace(/^(≤|=<)/, '<=')
    .replace(/^(≥|=>)/, '>=')
    .replace(/^(≠|<>|!==)/, '!=')
    .replace(/^([!=]*\s*)(["'])(.+)\2$/s, '$1$3');
  const [, operator = '=', word] = /^(<=?|>=?|!=|={1,3})?\s*(.*)$/s.exec(spelled) ?? [];
  if (operator === '!=') return { fits: (value) => !isAlike(value, word) };
  if (operator.startsWith('=')) return { fits: (value) => isAlike(value, word), exactly: word };
  const limit = toNumber(word) ?? refuse(field, given, `a number after ${operator}`);
  return {
    fits: (value) => COMPARISONS[operator](quantityOf(value)?.number ?? NaN, limit),
    compares: true,
  };
};
