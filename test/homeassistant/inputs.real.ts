import assert from 'node:assert/strict';
import { becomes } from './rig/becomes';
import { addDevices, command, flows, homeAssistant } from './rig/home';

const KEY = 'event.shelf_key_ok';
const KNOB = 'event.shelf_knob_1';
const key = (down?) => flows.simulate('shelf', { key: { row: 1, column: 2, down } });

describe('an input', () => {
  const shelf = {
    display: { type: 'vfd-msm9223', keyNames: [{ row: 1, column: 2, name: 'ok' }], holdMs: 1500 },
    device: { adcSensors: [{ channel: 2, name: 'Tank', unit: 'L', precision: 1 }] },
  };

  before(async () => {
    await addDevices({ shelf });
    await homeAssistant.noteEvents('shelf', [KEY, KNOB, 'event.shelf_any_key']);
  });
  after(() => flows.deploy({ shelf: null }));

  it('fires an automation with the standard events of a click and a long press', async () => {
    const click = ['press_start', 'press_end'];
    const held = [...click, 'press_start', 'long_press_start'];
    await key();
    await becomes(() => homeAssistant.noted(KEY), click);
    await key(true);
    await becomes(() => homeAssistant.noted(KEY), held);
    await key(false);
    for (const entity of [KEY, 'event.shelf_any_key'])
      await becomes(() => homeAssistant.noted(entity), [...held, 'long_press_end']);
    const { attributes } = await homeAssistant.state(KEY);
    assert.deepEqual([attributes.key, attributes.row, attributes.column], ['ok', 1, 2]);
  });

  it('fires an automation for each turn of a knob', async () => {
    await flows.simulate('shelf', { encoder: { encoder: 1, steps: 3 } });
    await becomes(() => homeAssistant.noted(KNOB), ['clockwise']);
    await flows.simulate('shelf', { encoder: { encoder: 1, steps: -1 } });
    await becomes(() => homeAssistant.noted(KNOB), ['clockwise', 'counterclockwise']);
    const { attributes } = await homeAssistant.state(KNOB);
    assert.deepEqual([attributes.delta, attributes.position], [-1, 2]);
  });

  it('is a sensor with the name, unit and precision of its ADC channel', async () => {
    await flows.simulate('shelf', { adc: { channel: 2, raw: 51 } });
    await homeAssistant.has('sensor.shelf_tank', '20');
    const template = "Is {{ states('sensor.shelf_tank', rounded=true, with_unit=true) }}";
    assert.equal(await homeAssistant.render(template), 'Is 20.0 L');
  });
});

describe("the guide's automation", () => {
  it('shows the doorbell', async () => {
    for (const state of ['off', 'on'])
      await homeAssistant.setState('binary_sensor.doorbell', state);
    await flows.shows('hall', /Doorbell/);
    await command('hall', { notify: true, remove: true });
    await flows.shows('hall', /^Hello/);
  });

  it('toggles a light with a click', async () => {
    await homeAssistant.call('light.turn_off', { entity_id: 'light.hall' });
    await flows.simulate('hall', { key: { row: 1, column: 1 } });
    await homeAssistant.has('light.hall', 'on');
  });
});
