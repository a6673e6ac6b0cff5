import type { SwitchSample } from '../../chips/chip';
import type { Query } from '../../chips/driver';

/** One look at a chip's inputs. The switches are read twice, so that each read vouches for the other. */
export interface Poll {
  first: SwitchSample;
  /** Read between the two. */
  adc?: number[];
  second: SwitchSample;
}

function answerBytesOf({ frames }: Query<unknown>): number {
  return frames.reduce((sum, { read, bits }) => sum + (read ? Math.ceil(bits / 8) : 0), 0);
}

export function pollQuery(switches: Query<SwitchSample>, adc?: Query<number[]>): Query<Poll> {
  const length = answerBytesOf(switches);
  return {
    frames: [...switches.frames, ...(adc?.frames ?? []), ...switches.frames],
    decode: (answer) => ({
      first: switches.decode(answer.slice(0, length)),
      adc: adc?.decode(answer.slice(length, -length)),
      second: switches.decode(answer.slice(-length)),
    }),
  };
}

/** A chip with no power reads so, and so does one that nobody touches. */
export function isAllZeros({ keys, encoders }: SwitchSample): boolean {
  return !keys.includes(true) && encoders.every(({ counts }) => counts === 0);
}
