import type { NodeDef, NodeInitializer } from 'node-red';
import { VfdError } from '../lib/base/errors';
import type { SavedSettings } from '../lib/base/setting';
import { readBridgeSettings } from '../lib/links/bridge/settings';
import { listSerialPorts } from '../lib/links/ports/serial-port';
import { watchDeploys, type BridgeNode } from './controller/find-bridge';

const initialize: NodeInitializer = (RED) => {
  watchDeploys(RED);

  // It only holds settings, so that the port can stay open when a deploy replaces it.
  function createBridgeNode(this: BridgeNode, definition: NodeDef & SavedSettings): void {
    RED.nodes.createNode(this, definition);
    try {
      this.settings = readBridgeSettings(definition);
    } catch (error) {
      if (!(error instanceof VfdError)) throw error;
      this.settings = error;
    }
  }
  RED.nodes.registerType('vfd-bridge', createBridgeNode);

  RED.httpAdmin.get('/vfd/ports', RED.auth.needsPermission('vfd.read'), (_request, response) => {
    void listSerialPorts().then((ports) => response.json(ports));
  });
};

export = initialize;
