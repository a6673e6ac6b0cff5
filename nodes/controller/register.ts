import type { Node, NodeDef, NodeInitializer } from 'node-red';
import { CONNECTING } from '../../lib/bridge/faults';
import type { Chip } from '../../lib/chips/chip';
import { Display } from '../../lib/display/display';
import { startNode, toError } from '../common/start-node';
import type { StatusLine } from '../common/status';
import { findBridge } from './find-bridge';

type ControllerDef = NodeDef & { wires?: string[][] } & Record<string, unknown>;

function showState(display: Display, status: StatusLine): void {
  if (display.fault === CONNECTING) return status.show('connecting', 'yellow', 'ring');
  if (display.fault) return status.showError(display.fault);
  const rows = display.text.map((row) => row.trim()).filter(Boolean);
  status.show(rows.join(' | ') || (display.isEmulated ? 'emulator ready' : 'ready'));
}

function wire(node: Node, definition: ControllerDef, display: Display, status: StatusLine): void {
  // A refusal stays in the status until a good message comes, even while text scrolls.
  let refused = false;
  display.on('change', () => {
    if (!refused || display.fault) showState(display, status);
  });
  showState(display, status);
  display.on('event', (event) => node.send([event, null]));
  display.on('warning', (warning) => node.warn(warning));
  display.on('violation', (violation) => node.warn(`The emulated chip reports: ${violation}`));
  if (definition.wires?.[1]?.length)
    display.on('panel', (panel) => node.send([null, { ...panel }]));

  node.on('input', (message, send, done) => {
    display.send(message.payload, message.topic).then(
      (answer) => {
        if (refused) showState(display, status);
        refused = false;
        if (answer) send([Object.assign(message, answer), null]);
        done();
      },
      (error: unknown) => {
        refused = true;
        status.showError(error);
        done(toError(error));
      },
    );
  });
  node.on('close', (done: () => void) => void display.close().then(done, done));
}

/** The whole of a controller's node. */
export function controllerNode(chip: Chip): NodeInitializer {
  return (RED) => {
    function ControllerNode(this: Node, definition: ControllerDef): void {
      RED.nodes.createNode(this, definition);
      startNode(this, (status) => {
        const connect = findBridge(RED, definition.bridge);
        wire(this, definition, new Display(chip, definition, { connect }), status);
      });
    }
    RED.nodes.registerType(`vfd-${chip.id}`, ControllerNode);
  };
}
