import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { becomes } from './rig/becomes';
import { addDevices, command, flows, homeAssistant } from './rig/home';

const use = (id, file, input) =>
  homeAssistant.automate(id, { use_blueprint: { path: `vfd/${file}.yaml`, input } });
const says = (...rows) => becomes(() => flows.panel('study').text, rows);

describe('a blueprint', () => {
  const study = { display: { type: 'vfd-ml9204' } };
  let display;

  before(async () => {
    await addDevices({ study });
    display = (await homeAssistant.device('study')).id;
  });
  after(async () => {
    for (const id of ['shown', 'told', 'dimmed'])
      await homeAssistant.call('automation.turn_off', { entity_id: `automation.${id}` });
    await flows.deploy({ study: null });
  });

  it('loads, each of the three', async () => {
    const listed = await homeAssistant.api.ask('blueprint/list', { domain: 'automation' });
    const ours = Object.entries(listed).filter(([path]) => path.startsWith('vfd/'));
    assert.deepEqual(
      ours.map(([, { error }]) => error),
      [undefined, undefined, undefined],
    );
  });

  it('shows an entity at once, and keeps each state as text', async () => {
    const entity = 'sensor.outside';
    const named = { friendly_name: 'Outside' };
    await homeAssistant.setState(entity, '21.50', { ...named, unit_of_measurement: '°C' });
    await use('shown', 'show-entity', { display, entity });
    await flows.shows('study', 'Outside|21.50 °C');
    for (const state of ['1.10', '007', 'True', 'a "b" \\n', ':bell:', '{{ 1 + 1 }}', '[1,2]']) {
      await homeAssistant.setState(entity, state, named);
      await says('Outside', state);
    }
    await homeAssistant.setState(entity, 'unavailable', named);
    await says('Outside', '-');
  });

  it('shows a label as typed, and a state in words', async () => {
    const entity = 'binary_sensor.door';
    await command('study', { screen: 'sensor.outside', remove: true });
    await homeAssistant.setState(entity, 'on', { device_class: 'door' });
    for (const label of ['0.50', `Tom's "Tür"`]) {
      await use('shown', 'show-entity', { display, entity, label, duration: 60 });
      await says(label, 'Open');
    }
  });

  it('shows the entity again when the display is back', async () => {
    await flows.deploy({ study: null });
    await homeAssistant.has('light.study_light', 'unavailable');
    await addDevices({ study });
    await flows.shows('study', /\|Open$/);
  });

  it('notifies of a change, but not of an entity that comes back', async () => {
    const entity_id = 'sensor.washer';
    const message = ':bell: "Done" in {{ trigger.to_state.attributes.room }}';
    const happening = [{ trigger: 'state', entity_id, to: 'done' }];
    await homeAssistant.setState(entity_id, 'unavailable');
    await use('told', 'notify', { display, happening, message, duration: 300, light_up: true });
    await command('study', { display: 'off' });
    await homeAssistant.setState(entity_id, 'done', { room: 'error' });
    await homeAssistant.setState(entity_id, 'running');
    await homeAssistant.setState(entity_id, 'done', { room: 'Küche' });
    await flows.shows('study', /^🔔 "Done" in Küche/u);
  });

  it('notifies of a trigger without an entity, and a number stays as typed', async () => {
    const happening = [{ trigger: 'event', event_type: 'ring' }];
    await command('study', { notify: true, remove: true, display: 'on' });
    await use('told', 'notify', { display, happening, message: '1.50' });
    await homeAssistant.api.ask('fire_event', { event_type: 'ring' });
    await flows.shows('study', '1.50|');
  });

  it('notifies of a template that becomes true with no entity changing', async () => {
    // A template with now() is looked at again when the next minute starts.
    const from = Math.ceil((Date.now() / 1000 + 3) / 60) * 60;
    const happening = [
      { trigger: 'template', value_template: `{{ now().timestamp() >= ${from} }}` },
    ];
    await use('told', 'notify', { display, happening, message: 'Time', duration: 60 });
    await sleep(from * 1000 - Date.now());
    await flows.shows('study', 'Time|');
  });

  it('dims a light by each click of the knob', async () => {
    const light = { entity_id: 'light.hall' };
    const turn = (steps) => flows.simulate('study', { encoder: { encoder: 2, steps } });
    const brightness = async () => (await homeAssistant.state('light.hall')).attributes.brightness;
    await homeAssistant.call('light.turn_off', light);
    await use('dimmed', 'dim-with-knob', { knob: 'event.study_knob_2', light, step: 20 });
    for (const [steps, expected] of [
      [3, 153],
      [-1, 102],
      [7, 255],
      [-7, null],
    ]) {
      await turn(steps);
      await becomes(brightness, expected);
    }
  });
});
