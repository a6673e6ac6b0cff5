import { bitField, readFrame, type Frame } from '../base/frame';
import { times } from '../base/lists';
import { setting } from '../base/setting';
import { oneOf } from '../base/values/readers';
import type { SwitchSample } from './chip';
import type { Query } from './driver';

const COUNT_BITS = 3;
const ENCODER_BITS = 1 + COUNT_BITS;
const FULL_COUNT = 2 ** COUNT_BITS - 1;

export type EncoderFormat = 'magnitude' | 'twosComplement';

/**
 * The datasheets do not say how a turn to the left is counted. One click is R = 1 with Q = 1 as a
 * magnitude, and with Q = 7 as a two's complement, where R = 1 with Q = 0 is eight clicks.
 */
export const ENCODER_FORMAT = setting<EncoderFormat>(
  'encoderFormat',
  oneOf(['magnitude', 'twosComplement']),
  'magnitude',
);

/** OKI's switch data: a bit a key, then a direction bit and a count for each encoder. */
export function switchQuery(command: Frame, keys: number, encoders: number): Query<SwitchSample> {
  return {
    frames: [command, readFrame(keys + encoders * ENCODER_BITS)],
    decode: (answer) => ({
      keys: times(keys, (key) => bitField(answer, key, 1) === 1),
      encoders: times(encoders, (encoder) => {
        const start = keys + encoder * ENCODER_BITS;
        // As a magnitude. The display converts it if `encoderFormat` says otherwise.
        const count = bitField(answer, start + 1, COUNT_BITS);
        const counterclockwise = bitField(answer, start, 1) === 1;
        return {
          counts: counterclockwise ? 0 - count : count,
          saturated: count === FULL_COUNT,
          counterclockwise,
        };
      }),
    }),
  };
}
