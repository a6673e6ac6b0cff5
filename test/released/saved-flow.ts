import contexts from '@node-red/runtime/lib/nodes/context';
import { events } from '@node-red/util';
import released from '../fixtures/flow-0.1.0.json';
import { loadFlow } from '../support/flow';

/** A node as 0.1.0 saved it. A display is taken off its bridge. */
export function savedNode(id, changes) {
  const node = released.find((other) => other.id === id);
  return { ...node, ...('bridge' in node && { bridge: '' }), ...changes };
}

const contextOf = (id) => contexts.get(id, 'tab');

/** Starts nodes that find these states, by node id, in their context. */
export function loadFlowWithContext(nodes, states) {
  events.once('flows:starting', () => {
    for (const [id, state] of Object.entries(states)) {
      contextOf(id).set('state', structuredClone(state));
    }
  });
  return loadFlow(nodes);
}
