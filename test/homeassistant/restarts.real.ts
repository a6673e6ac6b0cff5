import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { becomes } from './rig/becomes';
import { broker, command, flows, homeAssistant, whileHomeAssistantIsDown } from './rig/home';

const KEY = 'event.hall_display_key_light';
const KNOB = 'event.hall_display_knob_1';
const ROW = 'text.hall_display_row_1';
const SETTLE_MS = 1000;

describe('a restart', () => {
  const heard = () => [KEY, KNOB].map((entity) => homeAssistant.noted(entity).length);
  const lastDimmed = async () =>
    (await homeAssistant.state('automation.hall_dimmed')).attributes.last_triggered;
  let rounds = 0;
  let earlier;

  /** Uses the device in both directions, which also leaves events that could be repeated. */
  async function useDevice() {
    rounds++;
    await homeAssistant.call('text.set_value', { entity_id: ROW, value: `Round ${rounds}` });
    await flows.shows('hall', new RegExp(`^Round ${rounds}\\|`));
    await flows.simulate('hall', { key: { row: 1, column: 1 } });
    await flows.simulate('hall', { encoder: { encoder: 1, steps: 1 } });
    await becomes(heard, [2 * rounds, rounds]);
    await sleep(SETTLE_MS);
    earlier = { keys: await homeAssistant.keysOf('hall'), dimmed: await lastDimmed() };
  }

  async function isBackWith(row) {
    await homeAssistant.has(ROW, row);
    for (const entity of [KEY, KNOB]) await homeAssistant.has(entity, /^\d{4}-/);
    await sleep(SETTLE_MS);
    assert.deepEqual(heard(), [2 * rounds, rounds]);
    assert.deepEqual(
      { keys: await homeAssistant.keysOf('hall'), dimmed: await lastDimmed() },
      earlier,
    );
    assert.equal(flows.panel('hall').screen, 'main');
    await useDevice();
  }

  before(async () => {
    const input = { knob: KNOB, light: { entity_id: 'light.hall' } };
    await homeAssistant.noteEvents('hall', [KEY, KNOB]);
    await homeAssistant.automate('hall_dimmed', {
      use_blueprint: { path: 'vfd/dim-with-knob.yaml', input },
    });
    await command('hall', { text: 'Retained', notify: true, duration: 600 }, true);
    await flows.shows('hall', /^Retained/);
    await command('hall', { notify: true, remove: true });
    await useDevice();
  });

  for (const ending of ['stop', 'crash']) {
    it(`of Node-RED after a ${ending} makes it unavailable meanwhile, and repeats nothing`, async () => {
      await flows[ending]();
      await homeAssistant.has(ROW, 'unavailable');
      await flows.start();
      await isBackWith('Hello from');
    });
  }

  it('of Home Assistant brings what has changed meanwhile, and fires nothing', async () => {
    await whileHomeAssistantIsDown(async () => {
      await flows.simulate('hall', { key: { row: 1, column: 1 } });
      await broker.publish('vfd/hall/row_1/set', 'Meanwhile');
    });
    await isBackWith('Meanwhile');
  });

  it('of a broker that has lost everything fills it again, and fires nothing', async () => {
    await broker.stop();
    await homeAssistant.has(ROW, 'unavailable');
    broker.forget();
    await broker.start();
    await becomes(async () => (await broker.retained())['vfd/hall/row_1'], `Round ${rounds}`);
    await isBackWith(`Round ${rounds}`);
  });
});
