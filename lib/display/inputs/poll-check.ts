import type { SwitchSample } from '../../chips/chip';
import type { Poll } from './poll';

// Fingers move no more keys than this between two reads that are a millisecond apart.
const MOST_KEYS_MOVING = 2;
// A count from here up ends in a 1, as a read does when the cable comes out during it.
const TOP_BIT_COUNT = 4;
// Floating wires can give any bits, but not the same ones twice.
const MOST_GARBLED_POLLS = 3;

type Counts = SwitchSample['encoders'];

/** The part of a poll that has truly happened. */
export interface Trusted {
  /** Left out when the two reads disagree. */
  keys?: boolean[];
  /** Keys that are down, but whose press is not to be reported. */
  oldKeys?: boolean[];
  counts: Counts[];
  adc?: number[];
}

function isSame(one: SwitchSample, other: SwitchSample): boolean {
  return (
    one.keys.every((down, index) => down === other.keys[index]) &&
    one.encoders.every(({ counts }, index) => counts === other.encoders[index].counts)
  );
}

/** Keeps what a loose cable makes of a read from becoming an event. */
export class PollCheck {
  private unconfirmed?: Counts;
  private garbledPolls = 0;
  private hasDisagreed = false;

  /** `floating` is a read with no chip. No hand can hold every key and spin every knob. */
  constructor(private readonly floating: SwitchSample) {}

  /** The last poll has left something open. */
  get needsAnother(): boolean {
    return this.hasDisagreed || this.unconfirmed !== undefined;
  }

  /** Undefined when the chip does not answer. */
  check({ first, adc, second }: Poll): Trusted | undefined {
    const earlier = this.unconfirmed ? [this.unconfirmed] : [];
    const moving = first.keys.filter((down, index) => down !== second.keys[index]).length;
    const isGarbled = moving > MOST_KEYS_MOVING;
    this.garbledPolls = isGarbled ? this.garbledPolls + 1 : 0;
    this.hasDisagreed = moving > 0;
    this.unconfirmed = undefined;
    if ([first, second].some((one) => one.isImpossible || isSame(one, this.floating)))
      return undefined;
    if (isGarbled) return this.garbledPolls < MOST_GARBLED_POLLS ? { counts: [] } : undefined;

    // Reading clears the counts, so only a later read that is whole can vouch for these.
    // Keys need no such care, since a read that is cut off disagrees with the one before it.
    const mayBeCutOff = Math.abs(second.encoders.at(-1)?.counts ?? 0) >= TOP_BIT_COUNT;
    if (mayBeCutOff) this.unconfirmed = second.encoders;
    return {
      keys: moving === 0 ? second.keys : undefined,
      counts: [...earlier, first.encoders, ...(mayBeCutOff ? [] : [second.encoders])],
      adc,
    };
  }

  forget(): void {
    this.unconfirmed = undefined;
    this.hasDisagreed = false;
  }
}
