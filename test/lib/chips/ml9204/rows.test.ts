import assert from 'node:assert/strict';
import { chips } from '../../../../lib';
import { nameSymbols } from '../../../../lib/apps/bring-up/find-layout';
import { readSettings } from '../../../../lib/display/settings';
import { closeBenches, openBench, repeated } from '../../../support/bench';
import { driverBench } from '../../../support/driver-bench';

const ONE_ROW = { rows: '1', digits: 12 };

describe('an ML9204 on glass with one row', () => {
  afterEach(closeBenches);

  it('joins lines, and has one row in its panel, abilities and picture', async () => {
    const [one, two] = [
      await openBench('ml9204', ONE_ROW),
      await openBench('ml9204', { digits: 12 }),
    ];
    for (const bench of [one, two]) await bench.send('Hi\nthere');
    assert.deepEqual([one.rows, two.rows], [['Hi there'], ['Hi', 'there']]);
    const { abilities, dots, symbolsByRow, text } = one.panel;
    assert.deepEqual([abilities.rows, dots.length, symbolsByRow.length, text.length], [1, 1, 1, 1]);
    const heightOf = ({ display }) =>
      Number(/viewBox="\S+ \S+ \S+ ([\d.]+)"/.exec(display.panel().svg)[1]);
    assert.ok(heightOf(one) < heightOf(two));
  });

  it('writes row B blank before the lights go on, and then leaves it alone', async () => {
    const frames = driverBench('ml9204', ONE_ROW).fromUnknown({});
    const zeros = repeated('00', 12);
    assert.deepEqual(frames.slice(-4), ['A0 00 00 00 00 00', `90 ${zeros}`, `B0 ${zeros}`, '70']);
    const bench = await openBench('ml9204', ONE_ROW);
    assert.deepEqual(await bench.send('Hi'), ['10 48 69']);
  });

  it('refuses a second row in messages, probes and symbol names', async () => {
    const bench = await openBench('ml9204', ONE_ROW);
    await bench.assertRefused({ text: 'x', row: 2 }, /row cannot be 2/);
    await bench.assertRefused({ symbols: { 1: true }, row: 2 }, /row cannot be 2/);
    await assert.rejects(bench.display.probe({ grid: 1, row: 2 }), /row cannot be 2/);
    const symbolNames = [{ name: 'bell', row: 2, grid: 1 }];
    assert.throws(() => readSettings(chips.ml9204, { ...ONE_ROW, symbolNames }), /row cannot be 2/);
    assert.throws(() => readSettings(chips.ml9204, { rows: 3 }), /rows cannot be 3/);
  });

  it('probes, and names the symbols of, one row', async () => {
    const bench = await openBench('ml9204', ONE_ROW);
    await bench.display.probe({ grid: 2 });
    assert.deepEqual(bench.rows, [' █']);
    const probes = [];
    const interview = nameSymbols(chips.ml9204.glass, bench.display.board.settings);
    for (let step = interview.next(); !step.done; step = interview.next({ choice: 'next' })) {
      probes.push(step.value.probe);
    }
    assert.deepEqual(
      probes.map(({ row }) => row),
      Array(12).fill(undefined),
    );
  });

  it('restores its own snapshot, and the first row of one with two', async () => {
    for (const [settings, text] of [
      [ONE_ROW, 'Hi'],
      [{ digits: 12 }, 'Hi'],
      [{ digits: 12 }, 'Hi\nthere'],
    ]) {
      const before = await openBench('ml9204', settings);
      await before.send({ text, symbols: { 2: true } });
      const after = await openBench('ml9204', ONE_ROW, { restore: before.display.snapshot() });
      assert.match(after.rows.join('/'), /^Hi( there)?$/);
      assert.deepEqual(after.panel.symbols, before.panel.symbols);
      if (settings === ONE_ROW) assert.deepEqual(after.warnings, []);
    }
  });
});
