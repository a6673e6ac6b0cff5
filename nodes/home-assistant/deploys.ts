import type { Node, NodeAPI } from 'node-red';
import type { MqttMessage } from '../../lib/apps/home-assistant/publisher';

// After a deploy, `mqtt out` may need a moment to connect.
const FAREWELLS_MS = [1000, 5000];

interface Deploy {
  diff?: { changed: string[]; removed: string[] };
}

/** In a subflow, `_path` has each instance that the node is in. */
type WiredNode = Node & { wires?: string[][]; _path?: string };

export interface DeployWatch {
  /** What the broker must hear if this node does not come back. */
  farewell: MqttMessage;
  isReplaced(): boolean;
  /** A deploy has changed other nodes, and left this one running. */
  onOthersChanged(): void;
}

/**
 * By the time that a node closes, its `mqtt out` may have closed too. So the farewell is handed
 * over just before the deploy stops anything, and again after it. Returns a function that ends this.
 */
export function watchDeploys(RED: NodeAPI, node: WiredNode, watch: DeployWatch): () => void {
  const ownIds = [node.id, ...(node._path?.split('/') ?? [])];
  const isOwn = (id: string): boolean => ownIds.includes(id);
  let isClosed = false;

  function sayFarewell(): void {
    for (const id of node.wires?.[0] ?? []) RED.nodes.getNode(id)?.receive({ ...watch.farewell });
  }

  function onStarted(): void {
    if (!isClosed) return watch.onOthersChanged();
    for (const delay of FAREWELLS_MS)
      setTimeout(() => watch.isReplaced() || sayFarewell(), delay).unref();
  }

  function onStopping({ diff }: Deploy): void {
    const { changed = [], removed = [] } = diff ?? {};
    if (removed.some(isOwn)) sayFarewell();
    RED.events.off('flows:started', onStarted);
    if (changed.length + removed.length > 0) RED.events.once('flows:started', onStarted);
  }

  RED.events.on('flows:stopping', onStopping);
  return () => {
    isClosed = true;
    RED.events.off('flows:stopping', onStopping);
  };
}
