import { clockFrames } from '../chips/emulation/clock-frame';
import type { Connect } from './link';

/** The emulator is the chip. */
export const connectToEmulator: Connect = ({ bus, emulator }) => ({
  fault: undefined,
  get interrupt() {
    return emulator.interrupt;
  },
  transfer: (frames) => Promise.resolve(clockFrames(emulator, bus.msbFirst, frames)),
  close: () => Promise.resolve(),
});
