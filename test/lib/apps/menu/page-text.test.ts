import assert from 'node:assert/strict';
import { NEW_MENU } from '../../../../lib/apps/menu/settings';
import { closeBenches } from '../../../support/bench';
import { openMenu } from '../../../support/menu-bench';

const items = [
  { type: 'number', label: 'Target', min: 21, step: 0.5, unit: '°C' },
  { type: 'switch', label: 'Garden lamp' },
  { type: 'switch', label: 'Cellar lamp' },
  { type: 'switch', label: 'Attic lamp' },
  { type: 'switch', label: 'Porch lamp' },
];

describe("a menu's text", () => {
  afterEach(closeBenches);

  for (const [id, glass, ...expected] of [
    ['ml9204', {}, 'Target|[21.5 °C]', 'Target|21.5 °C', 'Garden lamp|on'],
    ['pt6302', {}, 'Target [21.5 °C]', 'Target 21.5 °C', 'Garden lamp on'],
    ['pt6302', { digits: 12 }, '[21.5 °C]', '21.5 °C', 'on'],
    ['futaba', {}, '[21.5]', '21.5 °C', 'on'],
    ['pt6312', {}, '[21.5]', '21.5', 'on'],
    ['pt6302', { digits: 4 }, '21.5', '21.5', 'on'],
  ]) {
    it(`shows what is changed at once on the ${id} with ${JSON.stringify(glass)}`, async () => {
      const { press } = await openMenu({ ...NEW_MENU, items }, id, undefined, glass);
      const shown = [
        await press('enter enter up'),
        await press('enter'),
        await press('down enter'),
      ];
      assert.deepEqual(shown, expected);
    });
  }

  it('keeps the label in a menu that was saved without a layout', async () => {
    const { press } = await openMenu({ items }, 'futaba');
    assert.equal(await press('enter enter up'), 'Target [');
  });

  it('scrolls each item from its label, and scrolls on for a new value', async () => {
    const { bench, menu, press, shown } = await openMenu({ items }, 'futaba');
    await press('enter');
    for (const start of ['Garden l', 'Cellar l', 'Attic la', 'Porch la']) {
      assert.equal(await press('down'), start);
      await bench.clock.advance(1200);
    }
    menu.take('Porch lamp', true);
    assert.equal(await shown(), 'rch lamp');
  });

  it("lets a label's icon give way where it cannot be drawn, and keeps the value text", async () => {
    for (const label of [':sun:', '☀️']) {
      const { menu, press } = await openMenu({ items: [{ type: 'value', label }] }, 'msm9005');
      menu.take(label, ':rain:');
      assert.equal(await press('enter'), 'Sun :rain:');
    }
  });
});
