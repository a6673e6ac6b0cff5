import type { Node, NodeAPI } from 'node-red';
import { runningDisplaysOf } from '../admin/routes';

/** Whether a running display has a wire from its second output straight to this node. */
export function getsPanels(RED: NodeAPI, node: Node): boolean {
  return runningDisplaysOf(RED).ids.some((id) => {
    const display = RED.nodes.getNode(id) as (Node & { wires?: string[][] }) | null;
    return display?.wires?.[1]?.includes(node.id);
  });
}
