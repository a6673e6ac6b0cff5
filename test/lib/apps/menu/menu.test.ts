import assert from 'node:assert/strict';
import { Menu } from '../../../../lib/apps/menu/menu';
import { readMenuSettings } from '../../../../lib/apps/menu/settings';
import { closeBenches, openBench } from '../../../support/bench';

const ITEMS = [
  { type: 'number', label: 'Target', topic: 'target', min: '5', max: 6, step: '0,5', unit: '°C' },
  { type: 'switch', label: 'Light' },
  { type: 'submenu', label: 'More' },
  { type: 'choice', label: 'Mode', topic: 'mode', parent: 'more', choices: 'Heat, Eco mode, Off' },
  { type: 'value', label: ':sun: Out', topic: 'out', parent: 'More', unit: '°C' },
  { label: 'Boost', topic: 'boost', parent: 'More', payload: 30 },
];

/** A menu wired to a display, both ways. */
async function open(saved = {}, chipId = 'ml9204', kept?) {
  const bench = await openBench(chipId);
  const choices = [];
  const outlets = {
    show: (payload) => bench.display.send(payload),
    choose: (choice) => choices.push(choice),
  };
  const menu = new Menu(
    { ...readMenuSettings({ items: ITEMS, ...saved }), screen: 'menu' },
    bench.clock,
    outlets,
    kept,
  );
  bench.display.on('event', ({ topic, payload }) => menu.take(topic, payload));
  await bench.send('Home');
  const shown = async () => (await bench.clock.settle(), bench.rows.join('|'));
  async function press(words) {
    for (const word of words.split(' ')) menu.take(undefined, word);
    return shown();
  }
  return { bench, menu, choices, press, shown };
}

describe('a menu', () => {
  afterEach(closeBenches);

  it('opens at the first gesture, comes round, and closes on back', async () => {
    const { press, choices } = await open();
    assert.equal(await press('back'), 'Home|');
    assert.equal(await press('ENTER'), 'Target|--');
    assert.equal(await press('up'), 'More|>');
    assert.equal(await press('down down'), 'Light|--');
    assert.deepEqual([await press('back'), choices], ['Home|', []]);
  });

  it('edits a number within its range and on its steps, and sends it on enter', async () => {
    const { menu, press, choices } = await open();
    menu.take('target', '5,2');
    assert.equal(await press('enter enter'), 'Target|[5.2 °C]');
    assert.equal(await press('up'), 'Target|[5.5 °C]');
    assert.equal(await press('up up up'), 'Target|[6.0 °C]');
    assert.equal(await press('back'), 'Target|5.2 °C');
    assert.equal(await press('enter down enter'), 'Target|5.0 °C');
    assert.deepEqual(choices, [{ topic: 'target', payload: 5 }]);
  });

  it('steps by tenths without floating-point noise', async () => {
    const { press, choices } = await open({
      items: [{ type: 'number', label: 'n', min: -0.3, step: 0.1 }],
    });
    await press('enter enter up up up enter enter up up up enter');
    assert.deepEqual(
      choices.map(({ payload }) => payload),
      [0, 0.3],
    );
  });

  it('flips a switch, picks a choice, runs an action, and leaves a submenu by its last item', async () => {
    const { menu, press, choices } = await open();
    menu.take('Light', 'ON');
    assert.equal(await press('enter down enter'), 'Light|off');
    assert.equal(await press('down enter enter down enter'), 'Mode|Eco mode');
    assert.equal(await press('down enter down enter'), 'Boost|OK');
    assert.equal(await press('down'), '< Back|');
    assert.equal(await press('enter'), 'More|>');
    assert.deepEqual(choices, [
      { topic: 'Light', payload: false },
      { topic: 'mode', payload: 'Eco mode' },
      { topic: 'boost', payload: 30 },
    ]);
  });

  it('shows new values as plain text at once, and never echoes them', async () => {
    const { menu, press, choices, shown } = await open();
    await press('enter up enter down');
    for (const [value, text] of [
      [8.25, '8.25 °C'],
      ['up', 'up °C'],
      [':bell:', ':bell: °C'],
      ['unavailable', '--'],
    ]) {
      menu.take('out', value);
      assert.equal(await shown(), `☀ Out|${text}`);
    }
    assert.deepEqual(choices, []);
    assert.throws(
      () => menu.take('mode', 'Cool'),
      /mode cannot be "Cool": use Heat, Eco mode or Off/,
    );
  });

  it("follows the chip's own knob and keys, and only the knob that is set", async () => {
    const { bench, shown, choices } = await open({ encoder: 2 });
    const turn = (encoder, steps) => bench.send({ simulate: { encoder: { encoder, steps } } });
    const tap = async (column) => {
      await bench.send({ simulate: { key: { row: 1, column } } });
      await bench.clock.advance(50);
    };
    await turn(1, 1);
    assert.equal(await shown(), 'Home|');
    await turn(2, 1);
    await tap(3);
    await turn(2, 2);
    await tap(3);
    assert.deepEqual(choices, [{ topic: 'target', payload: 6 }]);
  });

  it('knows a key by its place, unless its name says otherwise', async () => {
    const { menu, shown } = await open();
    menu.take('key', { row: 1, column: 3, name: 'Select', action: 'down' });
    assert.equal(await shown(), 'Target|--');
    menu.take('key', { row: 1, column: 3, name: 'Back', action: 'down' });
    assert.equal(await shown(), 'Home|');
  });

  it("takes a remote's words on a chip without keys, in one row", async () => {
    const { menu, shown } = await open({ enterKeys: 'toggle', rows: 1 }, 'm66004');
    menu.take('zigbee2mqtt/remote', { action: 'toggle', battery: 90 });
    assert.equal(await shown(), 'Target --');
    menu.take('zigbee2mqtt/remote', { battery: 89 });
    menu.take('zigbee2mqtt/remote', Buffer.from('{"action": "Toggle"}'));
    assert.equal(await shown(), '[5.0 °C]');
    assert.throws(() => menu.take('', 'sideways'), /up, down, enter or back/);
  });

  it('closes after its time-out, which values do not put off, and drops the edit', async () => {
    const { bench, menu, press, shown, choices } = await open({ timeout: 2 });
    await press('enter enter up');
    await bench.clock.advance(1500);
    menu.take('target', 6);
    await bench.clock.advance(500);
    assert.deepEqual([await shown(), choices], ['Home|', []]);
  });

  it('keeps its values for the next deploy', async () => {
    const first = await open();
    await first.press('enter enter up enter');
    const second = await open({}, 'ml9204', JSON.parse(JSON.stringify(first.menu.state())));
    assert.equal(await second.press('enter'), 'Target|5.5 °C');
  });

  it('refuses bad items with their line and cause', () => {
    for (const [item, cause] of [
      [{ type: 'number', label: 'n', step: 0 }, /items\[1\].step cannot be 0/],
      [{ type: 'choice', label: 'c' }, /choices is missing/],
      [{ type: 'submenu', label: 's', parent: 's' }, /parent has no "s"/],
      [{ type: 'switch', label: 'key' }, /own events/],
      [{ type: 'switch' }, /label is missing/],
    ]) {
      assert.throws(() => readMenuSettings({ items: [item] }), cause);
    }
  });
});
