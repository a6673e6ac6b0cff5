import assert from 'node:assert/strict';
import { version } from '../../package.json';
import { CHIP_IDS } from '../support/bench';
import { becomes } from './rig/becomes';
import { addDevices, flows, homeAssistant } from './rig/home';

const ALWAYS = ['command', 'dismiss', 'light', 'next', 'notify', 'previous', 'row_1', 'screen'];
const numbered = (kind, count) => Array.from({ length: count }, (_, at) => `${kind}_${at + 1}`);
const OWN = {
  msm9201: numbered('port', 4),
  ml9204: ['row_2', 'keys', ...numbered('encoder', 3)],
  msm9005: [],
  msm9223: ['keys', 'encoder_1', ...numbered('adc', 6)],
  m66004: numbered('port', 2),
  pt6302: numbered('port', 2),
  futaba: [],
};

describe('a device', () => {
  const each = (value) => Object.fromEntries(CHIP_IDS.map((id) => [id, value(id)]));

  before(() => addDevices(each((id) => ({ display: { type: `vfd-${id}` } }))));
  after(() => flows.deploy(each(() => null)));

  it('comes of the example, with its maker, model and version', async () => {
    const { manufacturer, model, sw_version } = await homeAssistant.device('Hall display');
    assert.deepEqual([manufacturer, model, sw_version], ['OKI', 'ML9204', version]);
    await homeAssistant.has('text.hall_display_row_1', 'Hello from');
    await homeAssistant.has('text.hall_display_row_2', 'Node-RED');
  });

  for (const chip of CHIP_IDS) {
    it(`has the entities of the ${chip}, all available, and takes text`, async () => {
      // A chip that is not listed must have at least what all have.
      const listed = (keys) => (chip in OWN ? keys : keys.filter((key) => ALWAYS.includes(key)));
      const expected = [...ALWAYS, ...(OWN[chip] ?? [])].sort();
      await becomes(async () => listed(await homeAssistant.keysOf(chip)), expected);
      const { id } = await homeAssistant.device(chip);
      const entities = await homeAssistant.entities(chip);
      for (const { entity_id, device_id } of entities) {
        const hasState = /^(text|light|switch|sensor)\./.test(entity_id);
        await homeAssistant.has(entity_id, hasState ? /^(?!unavailable|unknown)/ : 'unknown');
        assert.equal(device_id, id);
      }
      const { entity_id } = entities.find(({ unique_id }) => unique_id.endsWith('_row_1'));
      await homeAssistant.call('text.set_value', { entity_id, value: '12' });
      await flows.shows(chip, /^12\b/);
    });
  }

  it("does not clash with another program's device of the same name", async () => {
    const config = { name: 'Other', unique_id: 'other', command_topic: 'other/set' };
    const topic = 'homeassistant/light/hall/light/config';
    await homeAssistant.call('mqtt.publish', { topic, payload: JSON.stringify(config) });
    await homeAssistant.has('light.other', 'unknown');
    await homeAssistant.has('light.hall_display_light', 'on');
  });
});
