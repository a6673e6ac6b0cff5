import { times } from '../../base/lists';
import type { SettingGroup } from '../../base/setting';
import { toWord } from '../../base/values/decode';
import {
  anyNumber,
  indexOf,
  integerIn,
  listOf,
  name,
  numberIn,
  objectOf,
  onOff,
  wordsOf,
  type Reader,
} from '../../base/values/readers';
import type { InputPins } from '../../chips/chip';
import { ENCODER_FORMAT } from '../../chips/switch-data';

export interface KeyName {
  row: number;
  column: number;
  name: string;
}

export interface InputSettings {
  keyNames: KeyName[];
  debounceMs: number;
  /** 0 turns `hold` and `repeat` off. */
  holdMs: number;
  repeatMs: number;
  countsPerDetent: number;
  /** Those that are wired. The pins of another may float, and count by themselves. */
  encoders: number[];
  reversedEncoders: number[];
  encoderFormat: (typeof ENCODER_FORMAT)['fallback'];
  /** A data line that stays low means that the chip has no power. */
  powerCheck: boolean;
  /** Empty means all. */
  adcChannels: number[];
  /** 0 reads the ADC on request only. */
  adcIntervalMs: number;
  adcDeadBand: number;
  adcReference: number;
  adcMin: number;
  adcMax: number;
}

const MINUTE_MS = 60_000;

function encoderList(encoders: number): Reader<number[]> {
  const read = wordsOf(indexOf(encoders), 2 * encoders);
  return (value, field) =>
    toWord(value)?.toLowerCase() === 'none' ? [] : [...new Set(read(value, field))].sort();
}

export function inputSettingsOf(pins?: InputPins): SettingGroup<InputSettings> {
  const { keyRows = 0, keyColumns = 0, encoders = 0, adcChannels = 0 } = pins ?? {};
  const keyName = objectOf<KeyName>({ row: indexOf(keyRows), column: indexOf(keyColumns), name });
  return {
    keyNames: { read: listOf(keyName, keyRows * keyColumns), fallback: [] },
    debounceMs: { read: numberIn(0, 1000), fallback: 20 },
    holdMs: { read: integerIn(0, MINUTE_MS), fallback: 600 },
    repeatMs: { read: integerIn(0, MINUTE_MS), fallback: 150 },
    countsPerDetent: { read: integerIn(1, 4), fallback: 1 },
    encoders: { read: encoderList(encoders), fallback: times(encoders, (index) => index) },
    reversedEncoders: { read: encoderList(encoders), fallback: [] },
    encoderFormat: ENCODER_FORMAT,
    powerCheck: { read: onOff, fallback: true },
    adcChannels: { read: wordsOf(indexOf(adcChannels), adcChannels), fallback: [] },
    adcIntervalMs: { read: integerIn(0, 60 * MINUTE_MS), fallback: 100 },
    adcDeadBand: { read: integerIn(0, 255), fallback: 2 },
    adcReference: { read: numberIn(1, 10), fallback: 5 },
    adcMin: { read: anyNumber, fallback: 0 },
    adcMax: { read: anyNumber, fallback: 100 },
  };
}
