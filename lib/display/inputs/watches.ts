import type { Key } from '../../base/events';
import type { InputPins, SwitchSample } from '../../chips/chip';
import type { Query } from '../../chips/driver';
import type { Watch } from '../../links/watch';
import { wiredCounts } from './encoders';
import { isSwitch, sampledKeysOf } from './key-names';
import { maskWhere, type Poll } from './poll';
import type { InputSettings } from './settings';

const SWITCH_PERIOD_MS = 2;
// A fast knob then gives one report for three counts, and the chip's counter holds seven.
const BACKLOG_PERIOD_MS = 16;
// With INT low, a read serves only to notice a chip that has gone.
const QUIET_PERIOD_MS = 250;
const SHORTEST_TICK_MS = 25;
const LONGEST_PERIOD_MS = 60_000;

function watchOf(
  query: Query<Poll>,
  settings: InputSettings,
): Pick<Watch, 'frames' | 'counts' | 'backlogPeriodMs' | 'checksPower'> {
  const hasTurned = ({ encoders }: SwitchSample): boolean =>
    wiredCounts(encoders, settings).some(({ counts }) => counts !== 0);
  return {
    frames: query.frames,
    counts: maskWhere(query, ({ first, second }) => hasTurned(first) || hasTurned(second)),
    backlogPeriodMs: BACKLOG_PERIOD_MS,
    checksPower: settings.powerCheck,
  };
}

export function switchWatch(query: Query<Poll>, pins: InputPins, settings: InputSettings): Watch {
  const keys = sampledKeysOf(pins, settings);
  const maskOfKeys = (isChosen: (key: Key) => boolean): number[] =>
    maskWhere(query, ({ first, second }) =>
      keys.some((key, index) => isChosen(key) && (first.keys[index] || second.keys[index])),
    );
  return {
    ...watchOf(query, settings),
    levels: maskOfKeys(() => true),
    restingLevels: maskOfKeys((key) => isSwitch(pins, key)),
    periodMs: SWITCH_PERIOD_MS,
    quietPeriodMs: QUIET_PERIOD_MS,
    // One tick must outlast the bouncing of a key that has just come up.
    tickMs: Math.max(SHORTEST_TICK_MS, Math.ceil(settings.debounceMs) + 1),
    restFrames: pins.lacksInterrupt ? [] : [pins.stopScan],
  };
}

/** Otherwise the ADC's watch is there only to be asked. */
export function isAdcPeriodic({ adcIntervalMs }: InputSettings): boolean {
  return adcIntervalMs > 0 && adcIntervalMs <= LONGEST_PERIOD_MS;
}

export function adcWatch(query: Query<Poll>, settings: InputSettings): Watch {
  const periodMs = isAdcPeriodic(settings) ? settings.adcIntervalMs : LONGEST_PERIOD_MS;
  return {
    ...watchOf(query, settings),
    levels: maskWhere(query, ({ adc = [] }) => adc.some(Boolean)),
    restingLevels: maskWhere(query, () => false),
    periodMs,
    quietPeriodMs: 0,
    tickMs: periodMs,
    restFrames: [],
  };
}
