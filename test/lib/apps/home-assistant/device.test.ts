import assert from 'node:assert/strict';
import { readDeviceSettings } from '../../../../lib/apps/home-assistant/settings';
import { closeBenches } from '../../../support/bench';
import { openDevice as open } from './open-device';

describe('a display as a Home Assistant device', () => {
  afterEach(closeBenches);

  it('has the entities that its chip can serve', async () => {
    const entities = async (...given) =>
      Object.keys((await open(...given)).discovery.components)
        .join(' ')
        .replace(/ (next|previous|dismiss|screen|command)/g, '');
    assert.equal(await entities('msm9005'), 'row_1 notify light');
    assert.equal(await entities('m66004'), 'row_1 notify light port_1 port_2');
    const keyNames = [{ row: 2, column: 3, name: 'a/+/# {{ 1 }}' }];
    assert.equal(
      await entities('ml9204', { keyNames }),
      'row_1 row_2 notify light keys key_2_3 encoder_1 encoder_2 encoder_3',
    );
    const { discovery } = await open('msm9005');
    assert.deepEqual(discovery.components.light.supported_color_modes, ['onoff']);
  });

  it('shows as text whatever the MQTT node has parsed', async () => {
    const { bench, command, stateOf } = await open('ml9204');
    for (const [payload, text] of [
      [0, '0'],
      [true, 'true'],
      [null, 'null'],
      [{ clear: true }, '{"clear":true}'],
      [[1, 2], '[1,2]'],
      [Buffer.from([0xb0]), '°'],
      ['a\nb', 'a b'],
      ['', ''],
    ]) {
      await command('row_1', payload);
      assert.deepEqual([bench.rows, stateOf('row_1')], [[text, ''], text]);
    }
  });

  it('keeps the state of its rows under other screens', async () => {
    const { bench, command, stateOf } = await open('m66004');
    await command('row_1', 'Mine');
    await command('notify', 'Old', { retain: true });
    await command('notify', { ports: 0 });
    assert.deepEqual([bench.rows[0], stateOf('row_1')], ['{"ports":0}', 'Mine']);
    await command('row_1', 'Later');
    assert.equal(stateOf('row_1'), 'Later');
  });

  it('dims, switches off, and comes back from brightness 0', async () => {
    const { bench, command, stateOf } = await open('ml9204');
    await command('light', '{"state": "ON", "brightness": 40}');
    assert.deepEqual(JSON.parse(stateOf('light')), {
      state: 'ON',
      color_mode: 'brightness',
      brightness: 40,
    });
    await command('light', { state: 'OFF' });
    assert.deepEqual([bench.panel.display, JSON.parse(stateOf('light')).state], ['off', 'OFF']);
    await bench.send({ brightness: 0 });
    await command('light', 'on');
    assert.deepEqual([bench.panel.display, bench.panel.brightness], ['on', 40]);
  });

  it('reports what takes no frame: a brightness on the same step, and text in standby', async () => {
    const dim = await open('msm9201');
    for (const brightness of [40, 50]) await dim.command('light', { brightness });
    assert.equal(JSON.parse(dim.stateOf('light')).brightness, 50);

    const { bench, command, stateOf } = await open('ml9204');
    await bench.send({ display: 'standby' });
    await command('row_1', 'Asleep');
    assert.equal(stateOf('row_1'), 'Asleep');
    await bench.send({ refresh: true });
    assert.equal(bench.panel.display, 'standby');
  });

  it('switches a port, and refuses a bad command', async () => {
    const { bench, command, stateOf } = await open('m66004');
    await command('port_1', 'OFF');
    assert.deepEqual([bench.panel.ports, stateOf('port_1'), stateOf('port_2')], [2, 'OFF', 'ON']);
    await assert.rejects(command('port_1', 'half'), /port_1\/set cannot be "half"/);
    await assert.rejects(command('port_3', 'ON'), /discovery message/);
  });

  it('is silent while text scrolls, and slows a burst down to its last state', async () => {
    const { bench, device, published, stateOf } = await open('msm9201');
    device.take({ status: { fill: 'green' } });
    await bench.send('x'.repeat(200) + 'y'.repeat(200));
    await bench.clock.advance(1000);
    assert.equal(stateOf('row_1').length, 255);
    published.length = 0;
    await bench.clock.advance(60_000);
    assert.deepEqual(published, []);
    for (let count = 0; count <= 100; count++) await bench.send(count);
    await bench.clock.advance(1000);
    assert.deepEqual(
      published.map(({ payload }) => payload),
      ['0', '100'],
    );
  });

  it('reports keys, knobs and the ADC, and retains no event', async () => {
    const { bench, published, stateOf } = await open('msm9223', {
      keyNames: [{ row: 1, column: 2, name: 'Play' }],
    });
    await bench.send({
      simulate: {
        key: { row: 1, column: 2, down: true },
        encoder: { steps: -2 },
        adc: { channel: 2, raw: 51 },
      },
    });
    await bench.send({ read: 'adc' });
    assert.deepEqual(JSON.parse(stateOf('key_1_2')), {
      event_type: 'down',
      key: 'Play',
      row: 1,
      column: 2,
    });
    assert.deepEqual(JSON.parse(stateOf('encoder_1')), {
      event_type: 'counterclockwise',
      delta: -2,
      position: -2,
    });
    assert.equal(stateOf('adc_2'), '20');
    for (const { payload, retain } of published)
      assert.equal(retain, !payload.includes('"event_type"'));
  });

  it('removes an entity that it has announced before a deploy', async () => {
    const { device } = await open('m66004');
    const { components } = (await open('msm9005', {}, device.state())).discovery;
    assert.deepEqual([components.port_2, components.row_1.name], [{ platform: 'switch' }, 'Text']);
  });

  it('follows a display that gains or loses entities while it runs', async () => {
    const hall = await open('m66004');
    const { panel } = hall.bench;
    const abilities = { ...panel.abilities, ports: ['P0'], symbols: ['Play'] };
    hall.device.take({ topic: 'panel', payload: { ...panel, abilities } });
    await hall.bench.clock.advance(1000);
    const { port_2, symbol_play } = hall.discovery.components;
    assert.deepEqual([port_2, symbol_play.name], [{ platform: 'switch' }, 'Symbol Play']);
  });

  it('says again that a row is empty, since no broker retains that', async () => {
    const { bench, published } = await open('m66004');
    published.length = 0;
    await bench.clock.advance(2000);
    assert.deepEqual(
      published.map(({ topic }) => topic),
      ['vfd/hall/row_1'],
    );
  });

  it('goes offline with the link', async () => {
    const { bench, device, stateOf } = await open('m66004');
    device.take({ topic: 'panel', payload: { ...bench.panel, online: false } });
    await bench.clock.advance(1000);
    assert.equal(stateOf('availability'), 'offline');
  });

  it('announces itself again for a restart or a connection, and twice if it hears of none', async () => {
    const { bench, device, published } = await open('m66004');
    const announced = () =>
      published.filter(({ topic }) => topic === 'homeassistant/device/hall/config').length;
    await bench.clock.advance(600_000);
    assert.equal(announced(), 3);
    device.take({ topic: 'homeassistant/status', payload: 'offline' });
    device.take({ topic: 'homeassistant/status', payload: Buffer.from('online') });
    for (const fill of ['red', 'green', 'green']) device.take({ status: { fill } });
    assert.equal(announced(), 5);
  });

  it('refuses ids and topics that would be wildcards', () => {
    assert.throws(() => readDeviceSettings({ deviceId: 'a/#' }), /deviceId cannot be/);
    assert.throws(() => readDeviceSettings({ baseTopic: 'a/+' }), /without \+ or #/);
  });
});
