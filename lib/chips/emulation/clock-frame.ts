import { answerLengthOf, readFrame, type Bit, type Frame } from '../../base/frame';
import type { Emulator } from '../emulator';

function clockBits(emulator: Emulator, msbFirst: boolean, frame: Frame): number[] {
  const answer = new Array<number>(Math.ceil(frame.bits / 8)).fill(0);
  const hostDrives = frame.bytes.length > 0;
  for (let position = 0; position < frame.bits; position++) {
    const index = position >> 3;
    const shift = msbFirst ? 7 - (position & 7) : position & 7;
    const data = hostDrives ? (((frame.bytes[index] >> shift) & 1) as Bit) : undefined;
    emulator.clockFall();
    emulator.clockRise(data, frame.command ?? false);
    answer[index] |= (emulator.output ?? 0) << shift;
  }
  return answer;
}

/** Plays a frame into an emulator bit by bit. Returns the bytes that the chip drove meanwhile. */
export function clockFrame(emulator: Emulator, msbFirst: boolean, frame: Frame): number[] {
  emulator.select();
  const meanwhile = clockBits(emulator, msbFirst, frame);
  const after = frame.thenRead
    ? clockBits(emulator, msbFirst, readFrame(frame.thenRead))
    : undefined;
  emulator.deselect();
  return after ?? meanwhile;
}

/** Returns the answers of the read frames, one after the other. */
export function clockFrames(
  emulator: Emulator,
  msbFirst: boolean,
  frames: readonly Frame[],
): number[] {
  return frames.flatMap((frame) => {
    const answer = clockFrame(emulator, msbFirst, frame);
    return answerLengthOf(frame) ? answer : [];
  });
}
