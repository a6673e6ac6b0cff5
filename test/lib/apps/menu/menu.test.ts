import assert from 'node:assert/strict';
import { readMenuSettings } from '../../../../lib/apps/menu/settings';
import { closeBenches } from '../../../support/bench';
import { openMenu } from '../../../support/menu-bench';

describe('a menu', () => {
  afterEach(closeBenches);

  it('opens at the first gesture, comes round, and closes on back', async () => {
    const { press, choices } = await openMenu();
    assert.equal(await press('back'), 'Home|');
    assert.equal(await press('ENTER'), 'Target|--');
    assert.equal(await press('up'), 'More|>');
    assert.equal(await press('down down'), 'Light|--');
    assert.deepEqual([await press('back'), choices], ['Home|', []]);
  });

  it('edits a number within its range and on its steps, and sends it on enter', async () => {
    const { menu, press, choices } = await openMenu();
    menu.take('target', '5,2');
    assert.equal(await press('enter enter'), 'Target|[5.2 °C]');
    assert.equal(await press('up'), 'Target|[5.5 °C]');
    assert.equal(await press('up up up'), 'Target|[6.0 °C]');
    assert.equal(await press('back'), 'Target|5.2 °C');
    assert.equal(await press('enter down enter'), 'Target|5.0 °C');
    assert.deepEqual(choices, [{ topic: 'target', payload: 5 }]);
  });

  it('steps by tenths without floating-point noise', async () => {
    const { press, choices } = await openMenu({
      items: [{ type: 'number', label: 'n', min: -0.3, step: 0.1 }],
    });
    await press('enter enter up up up enter enter up up up enter');
    assert.deepEqual(
      choices.map(({ payload }) => payload),
      [0, 0.3],
    );
  });

  it("takes a device's float noise for the number that it means", async () => {
    const { menu, press, shown } = await openMenu({
      items: [
        { type: 'number', label: 'n', min: -50, max: 2000, step: 0.1 },
        { type: 'value', label: 'v' },
        { type: 'choice', label: 'c', choices: '1.1, 2.1' },
      ],
    });
    menu.take('n', 2.09999990463);
    assert.equal(await press('enter'), 'n|2.1');
    assert.equal(await press('enter up'), 'n|[2.2]');
    await press('back');
    for (const [sent, text, above] of [
      ['2.10000038147', '2.1', '2.2'],
      [1.4901161193847656e-8, '0.0', '0.1'],
      [Math.fround(-17.3), '-17.3', '-17.2'],
      [Math.fround(1234.6), '1234.6', '1234.7'],
      [Math.fround(2.13), '2.13', '2.2'],
      [1500.01, '1500.01', '1500.1'],
      [2.099, '2.099', '2.1'],
    ]) {
      menu.take('n', sent);
      assert.deepEqual([await shown(), await press('enter up')], [`n|${text}`, `n|[${above}]`]);
      await press('back');
    }
    await press('down');
    for (const [sent, text = String(sent)] of [
      [21.299999237060547, '21.3'],
      [Buffer.from('21.299999'), '21.3'],
      [999999.02],
      [52.5200066],
      ['1.10'],
    ]) {
      menu.take('v', sent);
      assert.equal(await shown(), `v|${text}`);
    }
    menu.take('c', 2.09999990463);
    assert.equal(await press('down'), 'c|2.1');
  });

  it('flips a switch, picks a choice, runs an action, and leaves a submenu by its last item', async () => {
    const { menu, press, choices } = await openMenu();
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
    const { menu, press, choices, shown } = await openMenu();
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
    const { bench, shown, choices } = await openMenu({ encoder: 2 });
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
    const { menu, shown } = await openMenu();
    menu.take('key', { row: 1, column: 3, name: 'Select', action: 'down' });
    assert.equal(await shown(), 'Target|--');
    menu.take('key', { row: 1, column: 3, name: 'Back', action: 'down' });
    assert.equal(await shown(), 'Home|');
  });

  it("takes a remote's words on a chip without keys, in one row", async () => {
    const { menu, shown } = await openMenu({ enterKeys: 'toggle', rows: 1 }, 'm66004');
    menu.take('zigbee2mqtt/remote', { action: 'toggle', battery: 90 });
    assert.equal(await shown(), 'Target --');
    menu.take('zigbee2mqtt/remote', { battery: 89 });
    menu.take('zigbee2mqtt/remote', Buffer.from('{"action": "Toggle"}'));
    assert.equal(await shown(), '[5.0 °C]');
    assert.throws(() => menu.take('', 'sideways'), /up, down, enter or back/);
  });

  it('closes after its time-out, which values do not put off, and drops the edit', async () => {
    const { bench, menu, press, shown, choices } = await openMenu({ timeout: 2 });
    await press('enter enter up');
    await bench.clock.advance(1500);
    menu.take('target', 6);
    await bench.clock.advance(500);
    assert.deepEqual([await shown(), choices], ['Home|', []]);
  });

  it('keeps its values for the next deploy', async () => {
    const first = await openMenu();
    await first.press('enter enter up enter');
    const second = await openMenu({}, 'ml9204', JSON.parse(JSON.stringify(first.menu.state())));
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
