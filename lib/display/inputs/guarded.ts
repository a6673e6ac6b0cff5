import { messageOf } from '../../base/errors';

/** No caller waits for an input, so a listener that throws would end the reads, or the process. */
export function guarded(work: () => void, owner: { warn(warning: string): void }): void {
  try {
    work();
  } catch (error) {
    owner.warn(messageOf(error));
  }
}
