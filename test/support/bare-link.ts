import { chips } from '../../lib';
import { clockFrames } from '../../lib/chips/emulation/clock-frame';
import { readSettings } from '../../lib/display/settings';

/** A link on a `BridgeBench` with no display behind it, so that it sends only what a test says. */
export function bareLink({ bridge, line }, chipId, saved = {}, overrides = {}) {
  const { bus } = chips[chipId];
  const settings = readSettings(chips[chipId], saved);
  const emulator = chips[chipId].createEmulator(() => {}, settings);
  const link = bridge.connect({
    bus,
    emulator,
    pins: settings.pins,
    hasEncoders: false,
    emulate: (frames) => clockFrames(emulator, bus.msbFirst, frames),
    mayReset: () => true,
    onChange() {},
    onInterrupt() {},
    handOver: () => `left by ${chipId}`,
    ...overrides,
  });
  return line.until(() => !link.fault).then(() => link);
}

/** Counts the pulses that an emulator gets on RESET. */
export function countResets(emulator) {
  const counter = { count: 0 };
  const reset = emulator.reset.bind(emulator);
  emulator.reset = () => (counter.count++, reset());
  return counter;
}
