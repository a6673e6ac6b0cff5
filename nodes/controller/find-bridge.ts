import type { Node, NodeAPI } from 'node-red';
import { VfdError } from '../../lib/base/errors';
import { isBlank } from '../../lib/base/values/readers';
import type { Bridge } from '../../lib/links/bridge/bridge';

export interface BridgeNode extends Node {
  /** An error, when its settings are bad. */
  bridge?: Bridge | Error;
}

/** The way to the bridge that a controller's `bridge` setting names. None means the emulator. */
export function findBridge(RED: NodeAPI, id: unknown): Bridge['connect'] | undefined {
  if (isBlank(id) || id === '_ADD_') return undefined;
  const node = typeof id === 'string' ? (RED.nodes.getNode(id) as BridgeNode | null) : null;
  const bridge = node?.type === 'vfd-bridge' ? node.bridge : undefined;
  if (bridge instanceof Error) throw bridge;
  if (bridge) return bridge.connect;
  const message = 'Setting bridge names a vfd-bridge that is missing or disabled';
  throw new VfdError('bad-setting', message, 'bridge is missing');
}
