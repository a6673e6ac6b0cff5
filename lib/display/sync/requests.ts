import { VfdError } from '../../base/errors';
import { CONNECTING, type Link } from '../../links/link';

export function needsLink(field: string, fault: VfdError): VfdError {
  return new VfdError('link', `${field} needs the link: ${fault.message}`, fault.summary);
}

/** Holds requests that come before a link is first up, as those of a start-up Inject do. */
export class Connection {
  /** What the waiting ones count toward the limit on waiting writes. */
  weight = 0;
  private readonly waiting: ((fault: VfdError | undefined) => void)[] = [];

  whenUp<T>(link: Link, field: string, weight: number, run: () => Promise<T>): Promise<T> {
    if (link.fault !== CONNECTING) return run();
    this.weight += weight;
    return new Promise((resolve, reject) => {
      this.waiting.push((fault) => (fault ? reject(needsLink(field, fault)) : resolve(run())));
    });
  }

  /** The link is up, or has failed. */
  settle(fault: VfdError | undefined): void {
    this.weight = 0;
    for (const go of this.waiting.splice(0)) go(fault);
  }
}
