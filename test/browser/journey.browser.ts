import assert from 'node:assert/strict';
import { reads } from './editor-page';
import { useEditor } from './use-editor';

const MARKUP = '<img src=x onerror=throw(1)>';

const FLOW = [
  { id: 'tab', type: 'tab', label: 'First minute' },
  {
    id: 'events',
    type: 'debug',
    z: 'tab',
    x: 600,
    y: 200,
    active: true,
    tostatus: true,
    complete: 'payload',
    statusVal: 'payload.name & payload.action & payload.position & payload.raw',
    statusType: 'jsonata',
    wires: [],
  },
  {
    id: 'radio',
    type: 'vfd-msm9223',
    z: 'tab',
    x: 300,
    y: 200,
    name: MARKUP,
    keyNames: [{ row: 2, column: 3, name: MARKUP }],
    symbolNames: [{ name: MARKUP, grid: 1, segments: 25 }],
    wires: [['events'], []],
  },
  { id: 'tube', type: 'vfd-m66004', z: 'tab', x: 300, y: 280, wires: [[], []] },
];

describe('the editor', () => {
  const context = useEditor(FLOW);
  let editor;
  let page;
  beforeEach(() => {
    ({ editor } = context);
    ({ page } = editor);
  });

  const statusSays = (text) =>
    page.locator('#events .red-ui-flow-node-status-label', { hasText: text }).waitFor();

  it('takes a new node from the palette to a glyph of your own on the glass', async () => {
    await page.fill('#red-ui-palette-search input', 'ml9204');
    // The palette filters a moment after a key.
    await page.keyboard.press('End');
    await page
      .locator('.red-ui-palette-node[data-palette-type="debug"]')
      .waitFor({ state: 'hidden' });
    const entry = page.locator('.red-ui-palette-node[data-palette-type="vfd-ml9204"]');
    await entry.hover();
    await page.mouse.down();
    await page.mouse.move(500, 450, { steps: 10 });
    await page.mouse.up();
    const id = await page.evaluate(`RED.nodes.filterNodes({ type: 'vfd-ml9204' })[0].id`);

    await editor.edit(id);
    await editor.row('digits').locator('input').fill('12');
    await reads(editor.row('preview'), /^☀ 21\.5°C {4}\n/);
    await editor.showTab('Glyphs');
    await page
      .getByLabel('Pattern')
      .fill('byte f[8] = {B11111,B10000,B10000,B11110,B10000,B10000,B10000,0};');
    await page.getByLabel('Row 7, dot 5').click();
    await page.getByLabel('Row 1, dot 1').press('Space');
    await page.getByLabel('Glyph name').fill('9');
    assert.match(await editor.row('glyphs').innerText(), /number 1: name cannot be "9"/);
    await page.getByLabel('Glyph name').fill('flag');
    await page.getByLabel('Search the icons').fill('doorbell');
    await page.locator('.vfd-icons .vfd-tile:visible').click();
    await page.getByLabel('Search the icons').fill('');
    await editor.photograph('glyph-editor', '.red-ui-tray');
    await editor.close();
    const { glyphs } = await editor.saved(id);
    const pattern = ['.####', '#....', '#....', '####.', '#....', '#....', '#...#'];
    assert.deepEqual([glyphs[0], glyphs[1].name], [{ name: 'flag', pattern }, 'my_bell']);

    await editor.deploy();
    await editor.tryText(id, 'Grüße :flag:');
    await reads(editor.card(id), 'Grüße ▯');
    await editor.card(id).getByText('Latest frames').click();
    assert.match(
      await editor.card(id).locator('.vfd-trace').innerText(),
      /CGRAM A from 00, 3 glyphs/,
    );
  });

  it('runs keys, the knob and a slider through the flow, by mouse and keyboard', async () => {
    await editor.card('radio').getByText('All keys').click();
    await editor.card('radio').getByRole('button', { name: 'S11' }).hover();
    await page.mouse.down();
    await statusSays('S11down');
    await page.mouse.up();
    await statusSays('S11up');
    await editor.card('radio').getByRole('button', { name: 'S55' }).press('Space');
    await statusSays('S55up');
    await editor.card('radio').getByLabel('Knob 1 right').click();
    await editor.card('radio').getByRole('spinbutton').press('ArrowUp');
    await statusSays(/^2$/);
    await editor.card('radio').getByLabel('ADC 4').press('End');
    await statusSays('255');
  });

  it('shows markup in names and texts as text', async () => {
    await editor.tryText('tube', '<b>&lt;</svg>');
    await reads(editor.card('tube'), '<b>&lt;</svg>');
    await editor.card('radio').getByRole('button', { name: MARKUP, exact: true }).click();
    await editor.card('radio').getByText(`key ${MARKUP} up`).waitFor();
    assert.equal(await page.locator('.vfd-sidebar img, .vfd-sidebar b').count(), 0);
  });

  it('asks for nothing while the sidebar is out of sight', async () => {
    await editor.tryText('tube', 'A text that is long enough to scroll for ever');
    await reads(editor.card('tube'), /enough/);
    for (const hide of [`RED.sidebar.show('info')`, `RED.actions.invoke('core:toggle-sidebar')`]) {
      await page.evaluate(`RED.sidebar.show('vfd-displays')`);
      await page.waitForRequest('**/vfd/displays*');
      await page.evaluate(hide);
      await page.waitForTimeout(500);
      await assert.rejects(
        page.waitForRequest('**/vfd/displays*', { timeout: 1500 }),
        /Timeout/,
        hide,
      );
    }
  });

  it('brings up a dot-matrix board, and gives the glass back', async () => {
    await editor.tryText('tube', 'Before');
    await editor.edit('tube');
    await editor.showTab('Glass');
    const wizard = page.locator('.vfd-wizard');
    await editor.answer('asks what lit', 'Find the layout');
    await reads(editor.card('tube'), 'AAAA');
    await editor.photograph('bring-up');
    await editor.answer('Code 41', 'A');
    await editor.answer('Code 5C', 'Back');
    await editor.answer('Code 41', 'Something else');
    await editor.answer('Grid 1 ', 'Icons or words');
    await reads(editor.card('tube'), /^ █ /);
    await editor.answer('Grid 2 ', 'A character');
    await editor.answer('Grid 3 ', 'A character');
    await editor.answer('Grid 4 ', 'Nothing, and the tube has no more');
    await editor.answer('which end', 'The right end');
    await reads(editor.card('tube'), 'Before');
    await editor.answer('Filled in', 'List a custom ROM');
    await wizard.getByText('Code 20').waitFor();
    await editor.close();
    await reads(editor.card('tube'), 'Before');
    const { rom, offset, digits, grids, reverse } = await editor.saved('tube');
    assert.deepEqual([rom, offset, digits, grids, reverse], ['none', 1, 2, 3, true]);
  });

  it('brings up a segment board', async () => {
    await editor.edit('radio');
    await editor.showTab('Glass');
    const wizard = page.locator('.vfd-wizard');
    await wizard.getByRole('button', { name: 'Find the segments' }).click();
    await wizard.getByRole('button', { name: 'Digits, with or without symbols' }).click();
    for (const [index, part] of ['c', 'b', 'point'].entries()) {
      await wizard.getByText(`SEG${index + 1} of grid 1`).waitFor();
      await wizard.getByRole('button', { name: part, exact: true }).click();
    }
    await wizard.getByText('SEG4 of grid 1').waitFor();
    await editor.photograph('bring-up-segments', '.red-ui-tray');
    await wizard.getByRole('button', { name: 'Finish here' }).click();
    await editor.close();
    const { segmentMap } = await editor.saved('radio');
    assert.deepEqual(segmentMap, [{ grid: 1, segments: '- 2 1 - - - -', point: '3' }]);
  });
});
