import { loadFlowWithContext, savedNode } from './saved-flow';

const parsed = (text) => (text.startsWith('{') ? JSON.parse(text) : text);

/** The saved Home Assistant node, with `changes`, wired both ways to a saved display. */
export async function loadDeviceFlow({ display, changes }, context?) {
  const device = savedNode('device', { ...changes, wires: [['mqtt'], [display, 'commands']] });
  const flow = await loadFlowWithContext(
    [device, savedNode(display, { wires: [[device.id], [device.id]] })],
    context ? { [device.id]: context } : {},
  );
  return {
    deviceNodeId: device.id,
    caught: flow.caught,
    /** Sends a step's messages, and forgets what came before. */
    play({ fromBroker = [], toDisplay = [] }) {
      flow.mqtt.length = flow.commands.length = 0;
      for (const { topic, payload } of fromBroker) flow.send(device.id, payload, { topic });
      for (const payload of toDisplay) flow.send(display, payload);
    },
    outputs: () => ({
      published: flow.mqtt.map(({ topic, payload, retain, qos }) => ({
        topic,
        payload: parsed(payload),
        retain,
        qos,
      })),
      commands: flow.commands.map(({ payload }) => payload),
    }),
  };
}
