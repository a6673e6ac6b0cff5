// The datasheets say that a scan may need to be stopped twice. An INT that stays high is broken.
const MOST_STOPS = 3;

/**
 * Decides when the key scan is stopped, which only serves to lower INT. A stopped scan may miss a
 * second key in a column, and may forget the keys that are down, so it runs on until all is quiet.
 */
export class ScanStopper {
  /** The next poll is to end with a stop. */
  isDue = false;
  private stopsLeft = MOST_STOPS;

  /** Hears of each poll, with INT as it was afterwards. */
  polled(interrupt: boolean | undefined, isQuiet: boolean): void {
    if (this.isDue) this.stopsLeft--;
    if (!isQuiet || !interrupt) this.stopsLeft = MOST_STOPS;
    // An INT that is high just after a stop may be a new press, which must be read first.
    this.isDue = !this.isDue && interrupt === true && isQuiet && this.stopsLeft > 0;
  }
}
