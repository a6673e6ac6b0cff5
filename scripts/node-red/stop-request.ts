const PARENT_CHECK_MS = 500;

/** Calls `stop` on Ctrl+C, on SIGTERM, and when the `npm start` above this process is ended. */
export function onStopRequest(stop: () => void): void {
  process.on('SIGINT', stop);
  process.on('SIGTERM', stop);
  if (process.env.npm_lifecycle_event !== 'start') return;

  // npm hands a signal to its shell, and some shells die of it without passing it on.
  const parent = process.ppid;
  const watch = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(watch);
    stop();
  }, PARENT_CHECK_MS);
  watch.unref();
}
