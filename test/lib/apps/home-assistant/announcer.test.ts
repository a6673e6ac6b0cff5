import assert from 'node:assert/strict';
import { closeBenches } from '../../../support/bench';
import { openDevice } from './open-device';

const FIRST_TOPIC = 'homeassistant/device/hall/config';
const STANDARD_TOPIC = 'homeassistant/device/vfd_hall/config';
const CONNECTED = { status: { fill: 'green' } };
const BIRTH = { topic: 'homeassistant/status', payload: 'online' };

/** Runs an M66004, and then deploys this in its place. */
async function redeploy(chipId, saved = {}) {
  const before = await openDevice('m66004');
  await before.command('row_1', 'Hi');
  before.device.take(CONNECTED);
  const after = await openDevice(chipId, {}, before.device.state(), saved);
  await after.bench.clock.advance(60_000);
  const retained = () => {
    const last = [...before.published, ...after.published].map(({ topic, payload }) => [
      topic,
      payload,
    ]);
    return Object.fromEntries([...new Map(last)].filter(([, payload]) => payload));
  };
  async function restartAssistant() {
    after.device.take(BIRTH);
    await after.bench.clock.advance(10_000);
  }
  return Object.assign(after, { before, retained, restartAssistant });
}

const CHANGE_OVER = ['first: migrate', 'standard: device', 'first: placeholder', 'first: empty'];

function discoveriesOf({ published }) {
  const kindOf = ({ migrate_discovery, components }) => {
    if (migrate_discovery) return 'migrate';
    return Object.keys(components).join() === 'moved' ? 'placeholder' : 'device';
  };
  const names = { [FIRST_TOPIC]: 'first', [STANDARD_TOPIC]: 'standard' };
  return published
    .filter(({ topic }) => topic in names)
    .map(
      ({ topic, payload }) => `${names[topic]}: ${payload ? kindOf(JSON.parse(payload)) : 'empty'}`,
    );
}

const uniqueIdsOf = ({ components }) => Object.values(components).map(({ unique_id }) => unique_id);

describe('what a device leaves on the broker', () => {
  afterEach(closeBenches);

  it('clears the states of entities that the new chip lacks', async () => {
    const { retained } = await redeploy('msm9005');
    assert.deepEqual(
      Object.keys(retained()).filter((topic) => /port/.test(topic)),
      [],
    );
  });

  it('removes them for a Home Assistant that was down, through any number of deploys', async () => {
    const { device } = await redeploy('msm9005');
    const later = await openDevice('msm9005', {}, device.state());
    later.device.take(CONNECTED);
    later.published.length = 0;
    later.device.take(BIRTH);
    await later.bench.clock.advance(10_000);
    const told = later.on(FIRST_TOPIC).map((message) => JSON.parse(message).components.port_1);
    assert.deepEqual(
      told.map((port) => port && (port.unique_id ?? 'removed')),
      ['removed', 'vfd_hall_port_1', 'removed', undefined],
    );
    assert.deepEqual(later.device.state().gone, {});
  });

  it('changes over to the standard names with the same ids, once the old ones are unloaded', async () => {
    const hall = await redeploy('m66004', { standardNames: true });
    await hall.restartAssistant();
    assert.deepEqual(discoveriesOf(hall).slice(0, 4), CHANGE_OVER);
    assert.deepEqual(new Set(discoveriesOf(hall).slice(4)), new Set(['standard: device']));
    assert.deepEqual(uniqueIdsOf(hall.discovery), uniqueIdsOf(hall.before.discovery));
    assert.deepEqual(new Set(hall.statesOf('availability')), new Set(['online']));
  });

  it('changes over from the state that 0.1.0 kept', async () => {
    const kept = { version: 1, entities: { row_1: 'text' } };
    const hall = await openDevice('m66004', {}, kept, { standardNames: true });
    await hall.bench.clock.advance(3500);
    assert.deepEqual(discoveriesOf(hall), CHANGE_OVER);
  });

  for (const [news, message] of Object.entries({ connection: CONNECTED, birth: BIRTH })) {
    it(`waits to change over while the broker is away, until a ${news}`, async () => {
      const { device } = await openDevice('m66004');
      let isThere = false;
      const saved = { standardNames: true, isConnected: () => isThere };
      const hall = await openDevice('m66004', {}, device.state(), saved);
      await hall.bench.clock.advance(60_000);
      isThere = true;
      hall.device.take(message);
      await hall.bench.clock.advance(60_000);
      assert.deepEqual(discoveriesOf(hall), CHANGE_OVER);
    });
  }

  it('removes an entity that goes with the deploy that changes over', async () => {
    const { on, retained } = await redeploy('msm9005', { standardNames: true });
    const told = on(STANDARD_TOPIC).map((message) => JSON.parse(message).components.port_1);
    assert.deepEqual([told[0].unique_id, told[1]], ['vfd_hall_port_1', { platform: 'switch' }]);
    assert.ok(!('vfd/hall/port_1' in retained()));
  });

  it('moves at once to another discovery prefix, whose Home Assistant has no twin', async () => {
    const { device } = await openDevice('m66004');
    const later = await openDevice('m66004', {}, device.state(), { discoveryPrefix: 'other' });
    assert.deepEqual([later.on(FIRST_TOPIC), later.discovery.device.model], [[''], 'M66004']);
  });

  it('never touches the topic of another device called hall', async () => {
    const { bench, on } = await openDevice('m66004', {}, undefined, { standardNames: true });
    await bench.clock.advance(60_000);
    assert.deepEqual([on(FIRST_TOPIC), on(STANDARD_TOPIC).length], [[], 3]);
  });

  it('leaves only "offline" under an id that it no longer has', async () => {
    const { retained, restartAssistant, on, device } = await redeploy('m66004', { id: 'porch' });
    const left = () => Object.entries(retained()).filter(([topic]) => topic.includes('hall'));
    assert.deepEqual(left(), [['vfd/hall/availability', 'offline']]);
    await restartAssistant();
    assert.deepEqual(on(FIRST_TOPIC).map(Boolean), [false, true, false]);
    assert.deepEqual([left().length, device.state().formerPlaces], [1, []]);
  });

  it('keeps its discovery message when only the base topic changes', async () => {
    const { retained, on } = await redeploy('m66004', { baseTopic: 'home' });
    assert.ok(on(FIRST_TOPIC).every(Boolean));
    assert.deepEqual(
      Object.keys(retained()).filter((topic) => topic.startsWith('vfd/')),
      ['vfd/hall/availability'],
    );
  });

  it('leaves nothing when it is withdrawn', async () => {
    const { retained, restartAssistant } = await redeploy('m66004', { withdrawn: true });
    assert.deepEqual(retained(), {});
    await restartAssistant();
    assert.deepEqual(retained(), {});
  });

  it('leaves nothing when it is withdrawn with no memory of what it had', async () => {
    const before = await openDevice('m66004');
    const later = await openDevice('m66004', {}, undefined, { withdrawn: true });
    await later.bench.clock.advance(60_000);
    const topicsOf = ({ published }) => new Set(published.map(({ topic }) => topic));
    assert.deepEqual(topicsOf(later), topicsOf(before));
    for (const topic of topicsOf(later)) assert.equal(later.on(topic).at(-1), '');
    later.device.take(BIRTH);
    await later.bench.clock.advance(10_000);
    const [ghosts, last] = later.on(FIRST_TOPIC).slice(-2);
    assert.deepEqual([uniqueIdsOf(JSON.parse(ghosts)), last], [uniqueIdsOf(before.discovery), '']);
    const again = await openDevice('m66004', {}, later.device.state(), { withdrawn: true });
    assert.deepEqual(again.published, []);
  });

  it('removes only once where no status comes, since Home Assistant warns of each repeat', async () => {
    const { device } = await openDevice('m66004');
    const saved = { withdrawn: true, isConnected: () => true };
    const later = await openDevice('m66004', {}, device.state(), saved);
    await later.bench.clock.advance(60_000);
    assert.deepEqual(later.on(FIRST_TOPIC), ['']);
  });

  it('removes again when the broker came just after the removal', async () => {
    const { device } = await openDevice('m66004');
    let isThere = false;
    const saved = { withdrawn: true, isConnected: () => isThere };
    const later = await openDevice('m66004', {}, device.state(), saved);
    isThere = true;
    await later.bench.clock.advance(60_000);
    assert.deepEqual(later.on(FIRST_TOPIC), ['', '']);
  });

  it('removes again when the broker was not there the first time', async () => {
    const { device } = await openDevice('m66004');
    const later = await openDevice('m66004', {}, device.state(), { id: 'porch' });
    later.device.take({ status: { fill: 'red' } });
    await later.bench.clock.advance(60_000);
    later.published.length = 0;
    later.device.take(CONNECTED);
    await later.bench.clock.advance(5000);
    assert.deepEqual(later.on(FIRST_TOPIC), ['']);
  });
});
