import type { Node } from 'node-red';
import { messageOf } from '../../lib/errors';
import { StatusLine } from './status';

export function toError(error: unknown): Error {
  return error instanceof Error ? error : new Error(messageOf(error));
}

/** Starts a node. One whose settings are bad stays red, and refuses each message with the cause. */
export function startNode(node: Node, start: (status: StatusLine) => void): void {
  const status = new StatusLine(node);
  try {
    start(status);
  } catch (error) {
    status.showError(error);
    // Catch nodes listen only once the whole flow has started.
    const report = setImmediate(() => node.error(toError(error), {}));
    node.on('input', (_message, _send, done) => done(toError(error)));
    node.on('close', () => clearImmediate(report));
  }
}
