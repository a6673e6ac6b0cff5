import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import recorded from '../fixtures/home-assistant-0.1.0.json';
import { savedNode } from '../released/saved-flow';
import { becomes } from './rig/becomes';
import { broker, flows, homeAssistant, retainedTopics } from './rig/home';

const KEY = 'event.device_key_ok';
const RENAMED = 'light.my_own_id';
const SETTLE_MS = 3000;

describe('a node saved with 0.1.0', () => {
  // The example has the id hall already.
  const { published } = JSON.parse(JSON.stringify(recorded[0].atStart).replaceAll('hall', 'attic'));
  const display = savedNode(recorded[0].display, { holdMs: 5000 });
  const device = savedNode('device', { deviceId: 'attic', standardNames: undefined });
  const click = () => flows.simulate('attic', { key: { row: 1, column: 2 } });
  const discoveries = async () =>
    (await retainedTopics('attic')).filter((topic) => topic.endsWith('/config'));
  let released;
  let upgraded;

  /** What automations, dashboards and the user's own edits hang on. */
  async function registry() {
    const entries = await homeAssistant.entities('attic');
    return Object.fromEntries(
      entries.map(({ unique_id, id, entity_id, device_id, name, disabled_by }) => [
        unique_id,
        { id, entity_id, device_id, name, disabled_by },
      ]),
    );
  }

  before(async () => {
    for (const { topic, payload } of published)
      await broker.publish(
        topic,
        typeof payload === 'string' ? payload : JSON.stringify(payload),
        true,
      );
    await becomes(
      () => homeAssistant.keysOf('attic'),
      Object.keys(recorded[0].context.entities).sort(),
    );
    const edit = (entity_id, changes) =>
      homeAssistant.api.ask('config/entity_registry/update', { entity_id, ...changes });
    await edit('light.device_light', { new_entity_id: RENAMED, name: 'Mine' });
    await edit('sensor.device_adc_2', { disabled_by: 'user' });
    await homeAssistant.noteEvents('attic', [KEY]);
    released = await registry();
  });
  after(() => flows.deploy({ attic: null }));

  it('keeps its ids and its event names', async () => {
    await flows.deploy({ attic: { display, device } });
    await homeAssistant.has('sensor.device_command', 'OK');
    await homeAssistant.has('button.device_next_screen', 'unknown');
    upgraded = await registry();
    for (const [uniqueId, entry] of Object.entries(released))
      assert.deepEqual(upgraded[uniqueId], entry);
    assert.deepEqual(await discoveries(), ['homeassistant/device/attic/config']);
    await click();
    await becomes(() => homeAssistant.noted(KEY), ['down', 'up']);
  });

  it("changes over with the user's edits kept, no entity left behind and nothing fired", async () => {
    const removed = [];
    await homeAssistant.api.ask(
      'subscribe_events',
      { event_type: 'entity_registry_updated' },
      ({ data }) => data.action === 'remove' && removed.push(data.entity_id),
    );
    await flows.deploy({ attic: { display, device: { ...device, standardNames: true } } });
    await becomes(discoveries, ['homeassistant/device/vfd_attic/config']);
    await becomes(registry, upgraded);
    await homeAssistant.has(RENAMED, 'on');
    await homeAssistant.has(KEY, /^(?!unavailable|undefined)/);
    await click();
    await becomes(() => homeAssistant.noted(KEY), ['down', 'up', 'press_start', 'press_end']);
    // Newer releases restore the edits of a removed entity, but not a helper that was built on it.
    assert.deepEqual(removed, ['button.device_mqtt_button']);
  });

  it("leaves another program's entities of that name alone, and none of its own behind", async () => {
    const config = { name: 'Fan', unique_id: 'fan', command_topic: 'fan/set' };
    await broker.publish('homeassistant/switch/attic/fan/config', JSON.stringify(config));
    await homeAssistant.has('switch.fan', 'unknown');
    await flows.deploy({ attic: { display, device } });
    await becomes(discoveries, ['homeassistant/device/attic/config']);
    await becomes(registry, upgraded);
    await sleep(SETTLE_MS);
    const nameless = { ...display, keyNames: [] };
    await flows.deploy({
      attic: { display: nameless, device: { ...device, standardNames: true } },
    });
    await becomes(discoveries, ['homeassistant/device/vfd_attic/config']);
    const { vfd_attic_key_1_2: key, ...rest } = upgraded;
    assert.equal(key.entity_id, KEY);
    await becomes(registry, rest);
    await homeAssistant.has(RENAMED, 'on');
    await homeAssistant.has('switch.fan', 'unknown');
  });
});
