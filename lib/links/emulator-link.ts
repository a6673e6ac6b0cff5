import type { Connect } from './link';

/** The emulator is the chip. */
export const connectToEmulator: Connect = ({ emulator, emulate }) => ({
  fault: undefined,
  get interrupt() {
    return emulator.interrupt;
  },
  transfer: (frames) => Promise.resolve(emulate(frames)),
  close: () => Promise.resolve(),
});
