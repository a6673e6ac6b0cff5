import { clockFrames } from '../../lib/chips/emulation/clock-frame';

/** A link to the emulator that calls `afterFrame` between any two frames. */
export function watchedLink(afterFrame) {
  return ({ bus, emulator }) => ({
    fault: undefined,
    get interrupt() {
      return emulator.interrupt;
    },
    async transfer(frames) {
      return frames.flatMap((frame) => {
        const answer = clockFrames(emulator, bus.msbFirst, [frame]);
        afterFrame(frame);
        return answer;
      });
    },
    async close() {},
  });
}
