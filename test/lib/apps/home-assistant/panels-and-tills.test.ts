import assert from 'node:assert/strict';
import { BOARDS } from '../../../../lib/chips/pt631x/boards';
import { closeBenches } from '../../../support/bench';
import { openDevice } from './open-device';

const KENWOOD = BOARDS.pt6311.find(({ name }) => name.startsWith('Kenwood')).settings;

const idsOf = ({ discovery }, start) =>
  Object.keys(discovery.components).filter((id) => id.startsWith(start));

describe("Home Assistant with a DVD player's panel", () => {
  afterEach(closeBenches);

  it('has a switch for each LED and each symbol, which changes that one alone', async () => {
    const rig = await openDevice('pt6311', KENWOOD);
    const ids = [...idsOf(rig, 'port_'), ...idsOf(rig, 'symbol_')];
    assert.equal(ids.length, 5 + 30);
    for (const [index, id] of ids.entries()) {
      await rig.command(id, 'ON');
      const lit = ids.filter((other) => rig.stateOf(other) === 'ON');
      assert.deepEqual(lit, ids.slice(0, index + 1));
    }
    assert.equal(rig.bench.panel.ports, 0b11111);
  });

  it('hears all 48 keys, and has entities only for named keys and wired switches', async () => {
    const keyNames = [{ row: 12, column: 4, name: 'Eject' }];
    const rig = await openDevice('pt6311', { keyNames, switches: '1 4' });
    assert.deepEqual(idsOf(rig, 'key_'), ['key_12_4', 'key_13_1', 'key_13_4']);
    const { keys } = rig.bench.panel.abilities;
    for (const { row, column } of keys) {
      await rig.bench.send({ simulate: { key: { row, column } } });
      await rig.bench.clock.advance(50);
    }
    const heard = (id) => rig.statesOf(id).map((event) => JSON.parse(event).key);
    assert.equal(new Set(heard('keys')).size, 48 + 2);
    assert.deepEqual(heard('key_12_4'), ['Eject', 'Eject']);
    assert.deepEqual(heard('key_13_4'), ['SW4', 'SW4']);
  });
});

describe('Home Assistant with a customer display', () => {
  afterEach(closeBenches);

  it('names it plainly, and gives it no keys or switches', async () => {
    const rig = await openDevice('customer-display');
    assert.equal(rig.discovery.device.name, 'Customer display');
    assert.deepEqual([...idsOf(rig, 'key'), ...idsOf(rig, 'port')], []);
  });

  it('keeps a row while the light is off', async () => {
    const rig = await openDevice('customer-display');
    await rig.command('row_2', 'Grüße 3,20 €');
    await rig.command('light', '{"state":"OFF"}');
    assert.deepEqual([rig.bench.rows, rig.stateOf('row_2')], [['', ''], 'Grüße 3,20 €']);
    await rig.command('light', '{"state":"ON","brightness":1}');
    assert.deepEqual([rig.bench.rows, rig.bench.panel.duty], [['', 'Grüße 3,20 €'], 1]);
  });
});
