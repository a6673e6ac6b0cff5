import type { Node, NodeAPI } from 'node-red';
import { targetsOf } from '../common/wires';

type MqttOut = Node & { brokerConn?: { connected?: boolean } };

/**
 * A Status node tells only of changes, so a node that a deploy has added never hears of the
 * connection. The `mqtt out` on its first output knows. Without one, the answer is undefined.
 */
export function isBrokerConnected(RED: NodeAPI, node: Node): boolean | undefined {
  const wired = targetsOf(node, 0).map((id) => RED.nodes.getNode(id) as MqttOut | null);
  return wired.find((other) => other?.brokerConn)?.brokerConn?.connected;
}
