import type { NodeDef, NodeInitializer } from 'node-red';
import { toError } from '../lib/base/errors';
import type { SavedSettings } from '../lib/base/setting';
import { Bridge } from '../lib/links/bridge/bridge';
import { listSerialPorts } from '../lib/links/ports/serial-port';
import type { BridgeNode } from './controller/find-bridge';

const initialize: NodeInitializer = (RED) => {
  // It needs no close handler: the last controller to close also closes the port.
  function createBridgeNode(this: BridgeNode, definition: NodeDef & SavedSettings): void {
    RED.nodes.createNode(this, definition);
    try {
      const bridge = new Bridge(definition);
      bridge.on('fault', (fault) => this.error(fault.message));
      bridge.on('connected', () => this.log(`Connected to ${bridge.settings.port}`));
      this.bridge = bridge;
    } catch (error) {
      this.bridge = toError(error);
    }
  }
  RED.nodes.registerType('vfd-bridge', createBridgeNode);

  RED.httpAdmin.get('/vfd/ports', RED.auth.needsPermission('vfd.read'), (_request, response) => {
    void listSerialPorts().then((ports) => response.json(ports));
  });
};

export = initialize;
