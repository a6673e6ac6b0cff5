import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { becomes } from './rig/becomes';
import { addDevices, command, flows, homeAssistant } from './rig/home';

const LIGHT = 'light.desk_light';
const act = (action, entity_id, data = {}) => homeAssistant.call(action, { entity_id, ...data });
const write = (value) => act('text.set_value', 'text.desk_text', { value });
const notify = (message) => act('notify.send_message', 'notify.desk_notification', { message });
const press = (button) => act('button.press', `button.desk_${button}`);
const panelHas = (field, value) => becomes(() => flows.panel('desk')[field], value, field);
const lightHas = (percent) =>
  becomes(
    async () => Math.round((await homeAssistant.state(LIGHT)).attributes.brightness / 2.55),
    percent,
  );

describe('an action', () => {
  const symbolNames = [{ name: 'Tür auf', grid: 2 }];
  const desk = { display: { type: 'vfd-msm9201', symbolNames } };

  before(() => addDevices({ desk }));
  beforeEach(async () => {
    await command('desk', { text: 'Main', display: 'on', brightness: 100 });
    await press('dismiss_notifications');
    await flows.shows('desk', 'Main');
    await lightHas(100);
  });
  after(() => flows.deploy({ desk: null }));

  it('sets a row, whose state is what was sent', async () => {
    for (const text of ['21.50', 'Tür', '{"a": 1}', 'None', '']) {
      await write(text);
      await flows.shows('desk', text);
      await homeAssistant.has('text.desk_text', text);
    }
    await write(':bell:');
    await homeAssistant.has('text.desk_text', ':bell:');
    await write('ü'.repeat(255));
    await homeAssistant.has('text.desk_text', 'ü'.repeat(255));
  });

  it('notifies until it is dismissed, and passes over an empty message', async () => {
    await notify('');
    await notify('Post');
    await flows.shows('desk', 'Post');
    await homeAssistant.has('sensor.desk_screen', 'notification');
    await homeAssistant.has('text.desk_text', 'Main');
    await command('desk', { text: 'Long', notify: true, duration: 600 });
    await press('dismiss_notifications');
    await flows.shows('desk', 'Main');
  });

  it('dims the light, and switches it off and back to that brightness', async () => {
    await act('light.turn_on', LIGHT, { brightness_pct: 80 });
    await panelHas('brightness', 80);
    await act('light.turn_off', LIGHT);
    await flows.shows('desk', '');
    await homeAssistant.has(LIGHT, 'off');
    await act('light.toggle', LIGHT);
    await flows.shows('desk', 'Main');
    await lightHas(80);
    await act('light.turn_on', LIGHT, { brightness: 1 });
    await panelHas('brightness', 1);
  });

  it('adds up ten quick steps of brightness', async () => {
    for (let percent = 95; percent >= 50; percent -= 5) {
      await act('light.turn_on', LIGHT, { brightness_step_pct: -5 });
      await lightHas(percent);
    }
    await panelHas('brightness', 50);
  });

  it('lights a dark glass for a notification that asks, and the light stays off', async () => {
    await act('light.turn_off', LIGHT);
    await command('desk', { text: 'Wake up', notify: true, duration: 600, lightUp: true });
    await flows.shows('desk', 'Wake up');
    await homeAssistant.has('sensor.desk_screen', 'notification');
    await homeAssistant.has(LIGHT, 'off');
    await press('dismiss_notifications');
    await flows.shows('desk', '');
  });

  it('switches a port and a symbol', async () => {
    for (const [state, isOn] of [
      ['on', true],
      ['off', false],
    ]) {
      for (const entity of ['switch.desk_port_p2', 'switch.desk_symbol_tur_auf']) {
        await act(`switch.turn_${state}`, entity);
        await homeAssistant.has(entity, state);
      }
      const { ports, symbols } = flows.panel('desk');
      assert.deepEqual([ports, symbols['Tür auf']], [isOn ? 2 : 0, isOn]);
    }
  });

  it('makes screens with JSON, and turns them with the buttons', async () => {
    const screens = ['one', 'two', 'three'];
    const isAt = async (screen) => {
      await flows.shows('desk', screen);
      await homeAssistant.has('sensor.desk_screen', screen);
    };
    for (const screen of screens)
      await command('desk', { screen, text: screen, priority: 1, duration: 600 });
    await isAt('one');
    await press('next_screen');
    await isAt('two');
    await press('previous_screen');
    await isAt('one');
    await press('previous_screen');
    await isAt('three');
    for (const screen of screens) await command('desk', { screen, remove: true });
    await homeAssistant.has('sensor.desk_screen', 'main');
  });

  it('draws a bar with JSON', async () => {
    await command('desk', { text: 'Tank', bar: { value: 50, column: 7, width: 8 } });
    await flows.shows('desk', /^Tank {2}\S{4}$/u);
  });

  it('changes nothing if it is bad, and the sensor says why', async () => {
    const causes = [
      [{ text: 'No', brightness: 400 }, /brightness.*400/],
      ['{"text": "No"', /JSON object/],
      [{ text: 'No', raw: '00' }, /raw/],
      [{ text: 'No', align: 'x'.repeat(400) }, /align/],
    ];
    for (const [fields, cause] of causes) {
      await command('desk', { text: 'Main' });
      await command('desk', fields);
      await homeAssistant.has('sensor.desk_command', cause);
    }
    await sleep(200);
    assert.equal(flows.glass('desk'), 'Main');
    assert.equal(flows.takeComplaints().length, causes.length);
    await command('desk', { text: 'Yes' });
    await homeAssistant.has('sensor.desk_command', 'OK');
  });
});
