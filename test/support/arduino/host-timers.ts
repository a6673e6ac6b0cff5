import { systemClock } from '../../../lib/base/clock';
import type { SimulatedArduino } from './simulated-arduino';

/**
 * A live Arduino in the host's process stalls whenever the host does, as a real one would not. So
 * this makes the host's timers wait for the Arduino's time too. Returns a function that ends it.
 */
export function holdTimersTo(arduino: SimulatedArduino): () => void {
  const { after } = systemClock;
  let isHolding = true;
  systemClock.after = (delayMs, callback) => {
    const dueMs = arduino.timeMs + delayMs;
    let cancel = after(delayMs, function ring() {
      const leftMs = dueMs - arduino.timeMs;
      if (isHolding && leftMs > 0) cancel = after(leftMs, ring);
      else callback();
    });
    return () => cancel();
  };
  return () => {
    isHolding = false;
    systemClock.after = after;
  };
}
