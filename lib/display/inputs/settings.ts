import type { SettingGroup } from '../../base/setting';
import {
  anyNumber,
  indexOf,
  integerIn,
  listOf,
  name,
  numberIn,
  objectOf,
  wordsOf,
} from '../../base/values/readers';
import type { InputPins } from '../../chips/chip';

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

export function inputSettingsOf(pins?: InputPins): SettingGroup<InputSettings> {
  const { keyRows = 0, keyColumns = 0, adcChannels = 0 } = pins ?? {};
  const keyName = objectOf<KeyName>({ row: indexOf(keyRows), column: indexOf(keyColumns), name });
  return {
    keyNames: { read: listOf(keyName, keyRows * keyColumns), fallback: [] },
    debounceMs: { read: numberIn(0, 1000), fallback: 20 },
    holdMs: { read: integerIn(0, MINUTE_MS), fallback: 600 },
    repeatMs: { read: integerIn(0, MINUTE_MS), fallback: 150 },
    countsPerDetent: { read: integerIn(1, 4), fallback: 1 },
    adcChannels: { read: wordsOf(indexOf(adcChannels), adcChannels), fallback: [] },
    adcIntervalMs: { read: integerIn(0, 60 * MINUTE_MS), fallback: 100 },
    adcDeadBand: { read: integerIn(0, 255), fallback: 2 },
    adcReference: { read: numberIn(1, 10), fallback: 5 },
    adcMin: { read: anyNumber, fallback: 0 },
    adcMax: { read: anyNumber, fallback: 100 },
  };
}
