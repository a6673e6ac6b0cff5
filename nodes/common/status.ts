import type { Node, NodeStatus } from 'node-red';
import { VfdError } from '../../lib/base/errors';
import { toPlainDigits } from '../../lib/text/big-digits';
import { ICONS } from '../../lib/text/font';
import { withoutBoxes } from './status-icons';

const LONGEST_STATUS = 19;

function clip(text: string): string {
  const characters = [...text];
  if (characters.length <= LONGEST_STATUS) return text;
  return `${characters.slice(0, LONGEST_STATUS - 1).join('')}…`;
}

/** A text for the glass as it reads on one line. */
export function statusTextOf(text: string): string {
  return text
    .replace(/:(\w+):/g, (name, icon: string) => ICONS.get(icon) ?? name)
    .replace(/\s+/g, ' ');
}

/** The line under a node. Each change goes to every open editor, so repeats are dropped. */
export class StatusLine {
  private shown = '';
  private isClosed = false;

  constructor(private readonly node: Node) {}

  show(text: string, fill: NodeStatus['fill'] = 'green', shape: NodeStatus['shape'] = 'dot'): void {
    const status = { fill, shape, text: clip(withoutBoxes(toPlainDigits(text), LONGEST_STATUS)) };
    const key = `${fill} ${shape} ${status.text}`;
    if (key === this.shown || this.isClosed) return;
    this.shown = key;
    this.node.status(status);
  }

  showError(error: unknown): void {
    this.show(error instanceof VfdError ? error.summary : 'error', 'red', 'ring');
  }

  /** The line now belongs to the node that a deploy starts under the same id. */
  close(): void {
    this.isClosed = true;
  }
}
