import type { Node, NodeAPI } from 'node-red';
import { runningDisplaysOf } from '../admin/display-routes';

/** At run time, link nodes and a subflow's inputs and outputs are joined by wires too. */
type WiredNode = Pick<Node, 'type'> & { wires?: string[][] };

/** Whether a display's second output leads to the target, through any nodes that may pass it on. */
export function panelsLeadTo(
  targetId: string,
  displayIds: readonly string[],
  find: (id: string) => WiredNode | null,
): boolean {
  const reached = new Set(displayIds.flatMap((id) => find(id)?.wires?.[1] ?? []));
  for (const id of reached) {
    const node = find(id);
    // None of this package's nodes passes a panel on.
    if (!node || node.type.startsWith('vfd-')) continue;
    for (const next of node.wires?.flat() ?? []) reached.add(next);
  }
  return reached.has(targetId);
}

export function getsPanels(RED: NodeAPI, node: Node): boolean {
  return panelsLeadTo(node.id, runningDisplaysOf(RED).ids, (id) => RED.nodes.getNode(id));
}
