import { LIMITS } from '../../../base/limits';
import { toWord } from '../../../base/values/decode';
import {
  anyNumber,
  checkScale,
  integerIn,
  listOf,
  name,
  objectOf,
  oneOf,
  onOff,
  optional,
  type Reader,
} from '../../../base/values/readers';
import { refuse } from '../../../base/values/refuse';
import type { Scale } from '../../../text/graphs';
import { readString } from '../../../text/read-text';
import { readCondition, type Condition } from '../condition';

export const LOOKS = [
  'text',
  'verbatim',
  'big',
  'bar',
  'sparkline',
  'duration',
  'countdown',
  'elapsed',
  'time',
  'date',
  'ago',
  'weather',
] as const;
export type Look = (typeof LOOKS)[number];

export const LOOKS_OF_MOMENTS: readonly Look[] = ['countdown', 'elapsed', 'time', 'date', 'ago'];

export const WIDEST_VALUE = 48;
const MOST_MAP_ROWS = 64;

/** How one of the template's values is shown. */
export interface ValueFormat extends Scale {
  name: string;
  show: Look;
  decimals?: number;
  width?: number;
  factor?: number;
  unit?: string;
  autoPrefix?: boolean;
  map?: { when: Condition; text: string }[];
  expression?: string;
}

export const readDecimals = integerIn(0, 10);

export const readValueName: Reader<string> = (value, field) =>
  toWord(value, LIMITS['characters of text'])?.replace(/^\{+\s*|\s*\}+$/g, '') ||
  refuse(field, value || undefined, 'a name in the template');

// An empty text hides the value.
const readMapRow = objectOf({
  when: readCondition,
  text: (text, field) => readString(text ?? '', field),
});

const readLine = objectOf<ValueFormat>({
  name: readValueName,
  show: optional(oneOf(LOOKS), 'text'),
  decimals: optional(readDecimals),
  width: optional(integerIn(1, WIDEST_VALUE)),
  min: optional(anyNumber),
  max: optional(anyNumber),
  factor: optional(anyNumber),
  unit: optional(name),
  autoPrefix: optional(onOff),
  map: optional(listOf(readMapRow, MOST_MAP_ROWS)),
  expression: optional(readString),
});

export const readFormat: Reader<ValueFormat> = (value, field) => {
  const format = readLine(value, field);
  const { min = 0, max = 100 } = format;
  checkScale(format.show === 'bar' ? { min, max } : format, field);
  return format;
};
