import { answerLengthOf } from '../../base/frame';
import { filled, maskOf, times } from '../../base/lists';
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
  return frames.reduce((sum, frame) => sum + answerLengthOf(frame), 0);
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

/** What a read gives with no chip on the data line, which is then pulled high. */
export function floatingSample(switches: Query<SwitchSample>): SwitchSample {
  return switches.decode(filled(answerBytesOf(switches), 0xff));
}

/** A chip with no power reads so, and so does one that nobody touches. */
export function isAllZeros({ keys, encoders }: SwitchSample): boolean {
  return !keys.includes(true) && encoders.every(({ counts }) => counts === 0);
}

/** The bits of a poll's answer that can make `matters` true, each when it alone is set. */
export function maskWhere(query: Query<Poll>, matters: (poll: Poll) => boolean): number[] {
  const length = answerBytesOf(query);
  const isInMask = (index: number, bit: number): boolean =>
    matters(query.decode(filled(length, 0).with(index, 1 << bit)));
  return times(length, (index) =>
    maskOf(times(8, (bit) => bit).filter((bit) => isInMask(index, bit))),
  );
}
