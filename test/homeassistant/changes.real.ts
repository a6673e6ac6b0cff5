import assert from 'node:assert/strict';
import { becomes } from './rig/becomes';
import {
  addDevices,
  flows,
  homeAssistant,
  retainedTopics,
  whileHomeAssistantIsDown,
} from './rig/home';

const keyNames = [{ row: 1, column: 1, name: 'ok' }];
const BEFORE = { display: { type: 'vfd-ml9204', keyNames } };
const FUTABA = ['command', 'dismiss', 'light', 'next', 'notify', 'previous', 'row_1', 'screen'];

async function isGone(name) {
  await becomes(() => homeAssistant.keysOf(name), []);
  await becomes(() => homeAssistant.device(name), undefined);
}

/** Each change to a device of that name, and what must come of it. */
const CHANGES = {
  'another chip': {
    change: () => ({ display: { type: 'vfd-futaba' } }),
    async check(name) {
      await becomes(() => homeAssistant.keysOf(name), FUTABA);
      await becomes(async () => (await homeAssistant.device(name)).manufacturer, 'Futaba');
      await homeAssistant.has(`light.${name}_light`, 'on');
      await becomes(async () => (await retainedTopics(name)).includes(`vfd/${name}/row_2`), false);
    },
  },
  'a key without its name': {
    change: () => ({ display: { type: 'vfd-ml9204' } }),
    async check(name) {
      const keys = async () => (await homeAssistant.keysOf(name)).filter((key) => /^key/.test(key));
      await becomes(keys, ['keys']);
      await homeAssistant.has(`event.${name}_key_ok`, undefined);
    },
  },
  'another id': {
    change: (name) => ({ ...BEFORE, device: { name: `new-${name}`, deviceId: `new-${name}` } }),
    async check(name) {
      await isGone(name);
      await homeAssistant.has(`light.new_${name}_light`, 'on');
      const left = async () =>
        (await retainedTopics(name)).filter((topic) => !/availability/.test(topic));
      await becomes(left, []);
    },
  },
  removal: {
    change: () => ({ ...BEFORE, device: { withdrawn: true } }),
    async check(name) {
      await isGone(name);
      await becomes(() => retainedTopics(name), []);
    },
  },
};

for (const isDown of [false, true]) {
  describe(`a change while Home Assistant is ${isDown ? 'down' : 'running'}`, () => {
    const cases = Object.entries(CHANGES).map(([title, parts], index) => {
      return { title, name: `${isDown ? 'down' : 'up'}${index}`, ...parts };
    });
    const each = (value) => Object.fromEntries(cases.map((one) => [one.name, value(one)]));

    before(async () => {
      await addDevices(each(() => BEFORE));
      for (const { name } of cases) {
        await homeAssistant.call('text.set_value', {
          entity_id: `text.${name}_row_2`,
          value: 'Hi',
        });
        await homeAssistant.has(`text.${name}_row_2`, 'Hi');
        await homeAssistant.has(`event.${name}_key_ok`, 'unknown');
      }
      const deploy = () => flows.deploy(each(({ name, change }) => change(name)));
      await (isDown ? whileHomeAssistantIsDown(deploy) : deploy());
    });
    after(() => flows.deploy(each(() => null)));

    for (const { title, name, check } of cases)
      it(`leaves nothing stale after ${title}`, () => check(name));
  });
}

describe('a device whose node does not run', () => {
  const porch = { display: { type: 'vfd-msm9201' } };
  const LIGHT = 'light.porch_light';

  beforeEach(() => addDevices({ porch }));

  it('is unavailable while its controller is disabled', async () => {
    await flows.deploy({ porch: { display: { ...porch.display, d: true } } });
    await homeAssistant.has(LIGHT, 'unavailable');
  });

  it('is removed by a node that was disabled, and so remembers nothing', async () => {
    await flows.deploy({ porch: { ...porch, device: { d: true } } });
    await homeAssistant.has(LIGHT, 'unavailable');
    await flows.deploy({ porch: { ...porch, device: { withdrawn: true } } });
    await isGone('porch');
    await becomes(() => retainedTopics('porch'), []);
  });

  it('is unavailable once it is deleted, and can then be deleted in Home Assistant', async () => {
    await flows.deploy({ porch: null }, 'full');
    await homeAssistant.has('light.hall_display_light', 'on');
    await homeAssistant.has(LIGHT, 'unavailable');
    const { id, config_entries } = await homeAssistant.device('porch');
    const removal = { device_id: id, config_entry_id: config_entries[0] };
    // Older releases have only the second command.
    await homeAssistant.api
      .ask('config/device_registry/remove', { device_id: id })
      .catch(() => homeAssistant.api.ask('config/device_registry/remove_config_entry', removal));
    await isGone('porch');
    assert.ok(!(await retainedTopics('porch')).some((topic) => topic.endsWith('/config')));
  });
});
