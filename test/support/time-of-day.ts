const realNow = Date.now;

/** Sets the time of day that the nodes see. It stands still, so a slow machine sees the same. */
export function setTimeOfDay(epochMs) {
  Date.now = () => epochMs;
}

export function restoreTimeOfDay() {
  Date.now = realNow;
}
