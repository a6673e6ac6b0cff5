import type { Node, NodeStatus } from 'node-red';
import { VfdError } from '../../lib/base/errors';

const LONGEST_STATUS = 19;

function clip(text: string): string {
  const characters = [...text];
  if (characters.length <= LONGEST_STATUS) return text;
  return `${characters.slice(0, LONGEST_STATUS - 1).join('')}…`;
}

/** The line under a node. Each change goes to every open editor, so repeats are dropped. */
export class StatusLine {
  private shown = '';

  constructor(private readonly node: Node) {}

  show(text: string, fill: NodeStatus['fill'] = 'green', shape: NodeStatus['shape'] = 'dot'): void {
    const status = { fill, shape, text: clip(text) };
    const key = `${fill} ${shape} ${status.text}`;
    if (key === this.shown) return;
    this.shown = key;
    this.node.status(status);
  }

  showError(error: unknown): void {
    this.show(error instanceof VfdError ? error.summary : 'error', 'red', 'ring');
  }
}
