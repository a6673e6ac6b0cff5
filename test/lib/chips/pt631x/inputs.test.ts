import assert from 'node:assert/strict';
import { chips, Display } from '../../../../lib';
import { keyEntity } from '../../../../lib/apps/home-assistant/entities';
import { closeBenches, openBench } from '../../../support/bench';
import { openLooseBench } from '../../../support/loose-wires';

const heard = (bench) => bench.takeEvents('key').map(({ name, action }) => `${name} ${action}`);

describe("a PT631x's keys", () => {
  afterEach(closeBenches);

  for (const [id, count, last] of [
    ['pt6311', 48, 'S12_4'],
    ['pt6312', 24, 'S64'],
    ['pt6315', 32, 'S16_2'],
  ]) {
    it(`each have their own name and event on the ${id}`, async () => {
      const bench = await openBench(id);
      const { keys } = bench.panel.abilities;
      assert.deepEqual(
        [new Set(keys.map(({ name }) => name)).size, keys.at(-1).name],
        [count, last],
      );
      assert.deepEqual(keys.filter(keyEntity), []);
      for (const { row, column, name } of keys) {
        await bench.send({ simulate: { key: { row, column } } });
        await bench.clock.advance(50);
        assert.deepEqual(heard(bench), [`${name} down`, `${name} up`]);
      }
    });
  }

  it('have Home Assistant ids that keep row and column apart', async () => {
    const keyNames = [
      { row: 11, column: 1, name: 'play' },
      { row: 1, column: 1, name: 'stop' },
    ];
    const { panel } = await openBench('pt6311', { keyNames, switches: 'sw2' });
    const ids = panel.abilities.keys.map(keyEntity).filter(Boolean);
    assert.deepEqual(ids, ['key_1_1', 'key_11_1', 'key_13_2']);
  });

  for (const [switches, events] of [
    [undefined, []],
    ['SW3', ['SW3 down']],
    ['3, 1', ['SW1 down', 'SW3 down']],
  ]) {
    it(`include only the switches ${switches ?? 'that are asked for'}, which never repeat`, async () => {
      const bench = await openLooseBench('pt6312', { switches });
      for (const column of [1, 2, 3, 4]) bench.wires.setKey(7, column, true);
      await bench.clock.advance(2000);
      assert.deepEqual(heard(bench), events);
    });
  }

  for (const state of ['out', 'unpowered']) {
    it(`press no button on a switch pin while the chip is ${state}, and miss no later press`, async () => {
      const bench = await openLooseBench('pt6312', { switches: '1' });
      for (const next of ['in', state, 'in']) {
        bench.wires.become(next);
        bench.wires.setKey(7, 1, true);
        await bench.clock.advance(500);
      }
      assert.deepEqual(heard(bench), ['SW1 down']);
      bench.wires.setKey(7, 1, false);
      await bench.clock.advance(50);
      assert.deepEqual(heard(bench), ['SW1 up']);
    });
  }

  it('keep the level of a switch through a deploy, and miss no change after it', async () => {
    const before = await openLooseBench('pt6312', { switches: '1 2' });
    const { wires } = before;
    for (const column of [1, 2]) wires.setKey(7, column, true);
    await before.clock.advance(50);
    await before.close();
    wires.inherited = wires.client.handOver();
    const connect = (client) => (queueMicrotask(client.onChange), wires.connect(client));
    const after = await openBench('pt6312', { switches: '1' }, { connect });
    await after.clock.advance(50);
    wires.setKey(7, 1, false);
    await after.clock.advance(50);
    assert.deepEqual([heard(before), heard(after)], [['SW1 down', 'SW2 down'], ['SW1 up']]);
  });

  it('refuse a switch that the chip lacks', () => {
    assert.throws(() => new Display(chips.pt6311, { switches: '5' }), /switches.*1 to 4/);
  });

  it('leave out the phantom of three corners, and the key that cannot be told from it', async () => {
    const bench = await openLooseBench('pt6315', { holdMs: 0 });
    const move = async (down, ...keys) => {
      for (const [row, column] of keys) bench.wires.setKey(row, column, down);
      await bench.clock.advance(50);
      return heard(bench);
    };
    assert.deepEqual(await move(true, [1, 1], [1, 2]), ['S11 down', 'S12 down']);
    assert.deepEqual(await move(true, [9, 1], [9, 2]), []);
    assert.deepEqual(await move(false, [1, 2], [9, 2]), ['S12 up', 'S91 down']);
  });

  for (const state of ['out', 'unpowered']) {
    for (const [id, bits] of [
      ['pt6311', 2 * 56],
      ['pt6315', 2 * 32],
    ]) {
      it(`give no event when a ${id} goes ${state} at any bit of a read`, async () => {
        const bench = await openLooseBench(id, { switches: '4' });
        await bench.send('HI');
        for (let bit = 1; bit < bits; bit++) {
          bench.wires.become(state, bit);
          await bench.clock.advance(state === 'out' ? 50 : 1100);
          assert.equal(bench.panel.online, false, `at bit ${bit}`);
          bench.wires.become('in');
          await bench.clock.advance(400);
          assert.deepEqual(
            [heard(bench), bench.seen().rows[0].trim()],
            [[], 'HI'],
            `at bit ${bit}`,
          );
        }
      });
    }
  }

  it('leave a chip 200 ms after its power returns, before it is set up', async () => {
    const bench = await openLooseBench('pt6315', {}, { state: 'unpowered' });
    await bench.clock.advance(1099);
    bench.wires.become('in');
    bench.wires.frames.length = 0;
    await bench.clock.advance(199);
    const commands = new Set(bench.wires.frames.map(({ bytes }) => bytes[0]));
    assert.deepEqual([...commands], [0x42, 0x40]);
    await bench.clock.advance(110);
    assert.equal(bench.seen().display, 'on');
  });

  it('name the setting for a board without DOUT, which then is never read', async () => {
    const unanswered = await openLooseBench('pt6312', {}, { state: 'out' });
    assert.match(unanswered.warnings[0], /DOUT is not wired, turn the setting readKeys off/);
    const bench = await openLooseBench('pt6312', { readKeys: false });
    await bench.clock.advance(2000);
    assert.deepEqual(
      bench.wires.frames.filter(({ thenRead }) => thenRead),
      [],
    );
    assert.deepEqual([bench.panel.online, bench.panel.abilities.keys], [true, []]);
  });
});
