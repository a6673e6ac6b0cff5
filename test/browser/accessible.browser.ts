import assert from 'node:assert/strict';
import { seriousFaults } from './axe';
import { useEditor } from './use-editor';

const SETTINGS = {
  ml9204: {
    gridMap: Array.from({ length: 12 }, (_, index) => index + 1),
    keyNames: [{ row: 1, column: 2, name: 'Menu' }],
    glyphs: [{ name: 'flag', pattern: Array(7).fill('#....') }],
    encoders: '1',
  },
  msm9223: {},
  pt6312: { bridge: 'arduino', digits: 99, d: true },
  'customer-display': {},
  screen: {
    template: '{{inside}} °C {{door}}',
    formats: [{ name: 'inside', expression: '$value * 2' }],
    showWhile: { name: 'door' },
    wires: [['ml9204']],
  },
  menu: {
    items: [
      { label: 'Heat', type: 'submenu' },
      { label: 'Target', type: 'number', parent: 'Heat' },
    ],
    wires: [['ml9204'], []],
  },
  homeassistant: { d: true },
};

/** The buttons that bring more into view, by the tab that they are on. */
const OPENERS = {
  'msm9223, Glass': ['Find the segments', 'Digits, with or without symbols'],
  'screen, Template': ['Icons'],
};

const FLOW = [
  { id: 'tab', type: 'tab', label: 'Forms' },
  { id: 'arduino', type: 'vfd-bridge', port: '/dev/vfd-absent', d: true },
  ...Object.entries(SETTINGS).map(([id, settings], index) => ({
    ...{ id, type: `vfd-${id}`, z: 'tab', x: 200, y: 60 + 60 * index, wires: [[], []] },
    ...settings,
  })),
];

describe('axe-core finds nothing serious', () => {
  const context = useEditor(FLOW);

  it('on any tab of any kind of form, and no tab’s label is clipped', async function () {
    this.timeout(300_000);
    const { editor } = context;
    const { page } = editor;
    const faults = [];
    async function check(place) {
      for (const name of OPENERS[place] ?? []) {
        await page.getByRole('button', { name, exact: true }).click();
      }
      await page.evaluate(`$('.vfd-form details').prop('open', true), 0`);
      faults.push(...(await seriousFaults(page, '.vfd-form')).map((fault) => `${place}: ${fault}`));
    }
    for (const id of Object.keys(SETTINGS)) {
      await editor.edit(id);
      const tabs = await page.locator('.vfd-tabs a').all();
      if (tabs.length === 0) await check(id);
      for (const [index, tab] of tabs.entries()) {
        const label = `${id}, ${await tab.innerText()}`;
        if (await tab.evaluate((link) => link.scrollWidth > link.clientWidth)) {
          faults.push(`${label}: clipped`);
        }
        await page.locator('.vfd-tabs [aria-selected=true]').press(index ? 'ArrowRight' : 'Home');
        await check(label);
        if (index === 0) await editor.photograph(`accessible-${id}`, '.red-ui-tray');
      }
      await editor.close('cancel');
    }
    await page.evaluate(`RED.editor.editConfig('', 'vfd-bridge', 'arduino')`);
    await page.locator('.red-ui-tray :focus').waitFor();
    await check('bridge');
    assert.deepEqual(faults, []);
  });

  it('in the sidebar, or in a display that is open large', async () => {
    const { editor } = context;
    const { page } = editor;
    const card = editor.card('ml9204');
    await editor.tryText('ml9204', 'Living room 21.5°C');
    await editor.photograph('accessible-sidebar');
    await card.getByText('All keys').click();
    await card.getByText('Latest frames').click();
    assert.deepEqual(await seriousFaults(page, '.vfd-sidebar'), []);
    await card.getByText('Latest frames').click();
    await card.getByLabel('Open large').click();
    assert.deepEqual(await seriousFaults(page, '.vfd-large'), []);
    await editor.photograph('accessible-large');
  });
});
