import assert from 'node:assert/strict';
import { NEW_MENU } from '../../../../lib/apps/menu/settings';
import { closeBenches } from '../../../support/bench';
import { openMenu } from '../../../support/menu-bench';

const items = [
  { type: 'number', label: 'Heat', max: 250 },
  { type: 'submenu', label: 'More' },
  { type: 'submenu', label: 'Lamps', parent: 'More' },
  { type: 'switch', label: 'Desk', parent: 'Lamps' },
  { type: 'number', label: 'Fan', max: 59 },
];

async function open(saved) {
  const opened = await openMenu({ ...saved, items });
  const { bench, menu, shown } = opened;
  /** Zigbee2MQTT may follow each action with an empty one. */
  function remote(actions, more = {}) {
    for (const action of actions.split(' ')) {
      menu.take('zigbee2mqtt/knob', JSON.stringify({ action, battery: 100, ...more }));
      menu.take('zigbee2mqtt/knob', { action: '', battery: 100 });
    }
    return shown();
  }
  function enterKey(actions, more = {}) {
    for (const action of actions.split(' '))
      menu.take('key', { row: 1, column: 3, name: 'S13', action, ...more });
    return shown();
  }
  async function turn(events, delta, gapMs) {
    for (let event = 0; event < events; event++) {
      await bench.clock.advance(gapMs);
      menu.take('encoder', { encoder: 1, delta });
    }
    return Number(/\[(\d+)\]/.exec(await shown())?.[1]);
  }
  return { ...opened, remote, enterKey, turn };
}

describe("a menu's knob", () => {
  afterEach(closeBenches);

  for (const [right, left, enter] of [
    ['rotate_right', 'rotate_left', 'single'],
    ['brightness_step_up', 'brightness_step_down', 'toggle'],
  ]) {
    it(`goes to the next item and a higher number on ${right}`, async () => {
      const { remote, choices } = await open(NEW_MENU);
      assert.equal(await remote(`${right} ${right}`, { action_step_size: 13 }), 'More|>');
      assert.equal(await remote(`${left} ${enter} ${right} ${right} ${left}`), 'Heat|[1]');
      await remote(enter);
      assert.deepEqual(choices, [{ topic: 'Heat', payload: 1 }]);
    });
  }

  it('may be a word on a topic of its own, or a key, which repeats', async () => {
    const { menu, press, shown } = await open({ clockwiseKeys: 'rotate_right, S11' });
    await press('enter enter');
    menu.take('zigbee2mqtt/knob/action', Buffer.from('Rotate_Right'));
    for (const action of ['down', 'hold', 'repeat', 'up'])
      menu.take('key', { row: 1, column: 1, action });
    assert.equal(await shown(), 'Heat|[3]');
  });

  it('follows the angle where one word serves both ways', async () => {
    const { press, remote } = await open({ clockwiseKeys: 'start_rotating, rotation' });
    await press('enter enter');
    assert.equal(await remote('start_rotating', { action_rotation_angle_speed: 60 }), 'Heat|[5]');
    assert.equal(await remote('rotation', { action_rotation_angle_speed: -24 }), 'Heat|[3]');
  });

  it('is as it was in a menu that was saved without the settings', async () => {
    const { remote, enterKey, turn } = await open({});
    assert.equal(await remote('rotate_right single'), 'Home|');
    assert.equal(await enterKey('down up down hold repeat up'), 'Heat|[0]');
    assert.equal(await remote('hold'), 'Heat|[0]');
    assert.equal(await turn(40, 1, 35), 40);
  });

  describe('when its key is held', () => {
    it("goes back once and does nothing else, on the chip's key", async () => {
      const { bench, press, shown, choices } = await open(NEW_MENU);
      const hold = async (ms) => {
        for (const down of [true, false]) {
          await bench.send({ simulate: { key: { row: 1, column: 3, down } } });
          await bench.clock.advance(ms);
        }
        return shown();
      };
      assert.equal(await hold(2000), 'Home|');
      assert.equal(await press('enter down enter enter'), 'Desk|--');
      assert.deepEqual([await hold(2000), choices], ['Lamps|>', []]);
      assert.deepEqual([await hold(100), await hold(100)], ['Desk|--', 'Desk|on']);
    });

    it('goes back for the word of a Tuya knob in command mode', async () => {
      const { remote } = await open(NEW_MENU);
      assert.equal(await remote('toggle toggle hue_move hue_stop'), 'Heat|--');
    });

    it('does nothing for a cancelled press, or for the end of one that it did not see', async () => {
      const { press, enterKey } = await open(NEW_MENU);
      await press('enter');
      await enterKey('down');
      assert.equal(await enterKey('up', { cancelled: true }), 'Heat|--');
      assert.equal(await enterKey('up hold'), 'Heat|--');
    });

    it('neither slips to another item nor times out during the press', async () => {
      const { bench, press, enterKey, turn } = await open(NEW_MENU);
      await press('enter');
      await bench.clock.advance(9900);
      await enterKey('down');
      await turn(1, 1, 300);
      assert.equal(await enterKey('up'), 'Heat|[0]');
    });

    for (const [enterKeys, longPress] of [
      ['single', 'hold'],
      ['single', 'hold release'],
      ['toggle', 'LONG_PRESS'],
      ['1_single', '2_hold 1_hold'],
      ['release', 'press hold hold release'],
      ['b_1_press_release', 'b_1_press b_1_hold b_1_hold b_1_hold_release'],
    ]) {
      it(`goes back once for ${longPress}`, async () => {
        const { press, remote, choices } = await open({ holdGoesBack: true, enterKeys });
        await press('enter down enter enter');
        assert.equal(await remote(longPress), 'Lamps|>');
        assert.equal(await remote(longPress), 'More|>');
        assert.deepEqual([await remote(enterKeys), choices], ['Lamps|>', []]);
      });
    }
  });

  describe('when it is turned fast', () => {
    async function editing(words = 'enter enter') {
      const opened = await open(NEW_MENU);
      await opened.press(words);
      return opened;
    }

    it('goes further, however many clicks an event has', async () => {
      for (const delta of [1, 2, 4]) {
        const reached = await (await editing()).turn(40 / delta, delta, 35 * delta);
        assert.ok(reached > 150 && reached < 200, `${delta} a time: ${reached}`);
      }
    });

    it('is exact when slow, in a narrow range, and for a few clicks that come together', async () => {
      assert.equal(await (await editing()).turn(40, 1, 125), 40);
      assert.equal(await (await editing()).turn(10, 3, 400), 30);
      assert.equal(await (await editing()).turn(4, 1, 0), 4);
      assert.equal(await (await editing('enter up enter')).turn(40, 1, 10), 40);
    });

    it('is exact again as soon as it slows or turns back', async () => {
      const { turn } = await editing();
      const first = await turn(20, 1, 30);
      assert.equal(await turn(1, 1, 150), first + 1);
      const second = await turn(15, 1, 30);
      assert.equal(await turn(3, -1, 30), second - 3);
    });

    it('skips no item of a list', async () => {
      const { turn, shown } = await editing('enter');
      await turn(31, 1, 10);
      assert.equal(await shown(), 'More|>');
    });
  });
});
