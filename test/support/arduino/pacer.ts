import type { SimulatedArduino } from './simulated-arduino';

const TICK_MS = 1;
/** Time beyond this is given up, so that a slow machine lags instead of starving other work. */
const LONGEST_SLICE_MS = 5;

export interface PacedPort {
  /** What the host has sent since the last call. */
  read(): Uint8Array;
  write(bytes: Uint8Array): void;
}

/** Runs an Arduino no faster than real time. Returns a function that stops it. */
export function pace(arduino: SimulatedArduino, port: PacedPort): () => void {
  const sent: number[] = [];
  arduino.onTransmit = (byte) => sent.push(byte);
  let lastTick = performance.now();
  let dueMs = arduino.timeMs;

  const timer = setInterval(() => {
    const now = performance.now();
    dueMs += Math.min(now - lastTick, LONGEST_SLICE_MS);
    lastTick = now;
    arduino.receive(port.read());
    arduino.runFor(dueMs - arduino.timeMs);
    if (sent.length > 0) port.write(Uint8Array.from(sent.splice(0)));
  }, TICK_MS);

  return () => {
    clearInterval(timer);
    arduino.onTransmit = undefined;
  };
}
