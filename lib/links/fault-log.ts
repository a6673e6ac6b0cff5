import type { VfdError } from '../base/errors';

// An Arduino that restarts again within this time has one fault, not many.
const STEADY_MS = 60_000;

/** Decides what is worth a line in the log. */
export class FaultLog {
  private readonly sinceConnecting = new Set<string>();
  private readonly refusals = new WeakMap<object, string>();
  private restartedAt = -Infinity;
  private hasNews = true;

  /** Whether this fault of the line is new. */
  failed(fault: VfdError): boolean {
    const isNew = !this.sinceConnecting.has(fault.message);
    this.sinceConnecting.add(fault.message);
    this.hasNews ||= isNew;
    return isNew;
  }

  /** Whether the Arduino had run steadily until this restart. */
  restarted(now: number): boolean {
    const isNew = now - this.restartedAt >= STEADY_MS;
    this.restartedAt = now;
    this.hasNews ||= isNew;
    return isNew;
  }

  /** Whether one link's fault, which no reconnection mends, is new. */
  refused(link: object, fault: VfdError): boolean {
    const isNew = this.refusals.get(link) !== fault.message;
    this.refusals.set(link, fault.message);
    return isNew;
  }

  /** Whether the log has said anything of the line since it last said this. */
  connected(): boolean {
    const { hasNews } = this;
    this.sinceConnecting.clear();
    this.hasNews = false;
    return hasNews;
  }
}
