import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { readExample } from '../support/watched-flow';
import { reads } from './editor-page';
import { useEditor } from './use-editor';

const [CLOCK, LIVING_ROOM] = [
  ...readFileSync('docs/guide.md', 'utf8').matchAll(/```text\s([^]*?)```/g),
].map(([, lines]) => lines.trim().replace(/\n +/g, '\n'));

// Its screenshots named guide-* are the pictures in docs/images/guide.
describe('the guide', function () {
  this.timeout(300_000);
  const context = useEditor(readExample('demo'));
  let editor, page, display;

  const onCanvas = (id) => page.locator(`g[id="${id}"]`);
  const card = () => editor.card(display);
  const clickButtonOf = (id) => onCanvas(id).locator('.red-ui-flow-node-button-button').click();

  /** Playwright may scroll the canvas to reach a node. */
  const scrollHome = () =>
    page.locator('#red-ui-workspace-chart').evaluate((chart) => chart.scrollTo(0, 0));

  async function searchPalette(words) {
    await page.fill('#red-ui-palette-search input', '');
    await page.keyboard.type(words);
    await page
      .locator('.red-ui-palette-node[data-palette-type="debug"]')
      .waitFor({ state: 'hidden' });
    // The palette filters a moment after the last key.
    await page.waitForTimeout(600);
  }

  async function dragIn(search, type, x, y) {
    await scrollHome();
    await searchPalette(search);
    await page.locator(`.red-ui-palette-node[data-palette-type="${type}"]`).hover();
    await page.mouse.down();
    await page.mouse.move(x, y, { steps: 5 });
    await page.mouse.up();
    const id = await page.evaluate('RED.view.selection().nodes[0].id');
    await onCanvas(id).waitFor();
    return id;
  }

  async function wire(from, to) {
    await onCanvas(from).locator('.red-ui-flow-port-output .red-ui-flow-port').first().hover();
    await page.mouse.down();
    const input = await onCanvas(to).locator('.red-ui-flow-port-input').boundingBox();
    await page.mouse.move(input.x + input.width / 2, input.y + input.height / 2, { steps: 5 });
    await page.mouse.up();
  }

  async function openAndName(id, name) {
    await onCanvas(id).locator('.red-ui-flow-node').dblclick();
    await page.locator('.red-ui-tray :focus').waitFor();
    await page.locator('.red-ui-tray').getByLabel('Name').first().fill(name);
  }

  async function addInject(name, payload, topic, y) {
    const id = await dragIn('inject', 'inject', 300, y);
    await openAndName(id, name);
    const boxes = page.locator('#node-input-property-container .red-ui-typedInput-container');
    await boxes.nth(1).locator('.red-ui-typedInput-type-select').click();
    await page.locator('.red-ui-typedInput-options:visible a[value="str"]').click();
    await boxes.nth(1).locator('.red-ui-typedInput-input').fill(payload);
    await boxes.nth(3).locator('.red-ui-typedInput-input').fill(topic);
    await editor.close();
    return id;
  }

  async function deploy() {
    const deployed = page.waitForResponse((response) => response.url().endsWith('/flows'));
    await page.click('#red-ui-header-button-deploy');
    assert.equal((await deployed).status(), 200);
  }

  it('leads from an empty flow to a rotating dashboard', async () => {
    ({ editor } = context);
    ({ page } = editor);
    const template = () => editor.row('template').locator('textarea');
    const resize = (height) => page.setViewportSize({ width: 1100, height });
    await resize(420);
    await page.locator('#red-ui-workspace .red-ui-tab-button.red-ui-tabs-add a').click();

    display = await dragIn('ml9204', 'vfd-ml9204', 700, 270);
    await deploy();
    assert.ok((await card().boundingBox()).y < 120, 'The new display is not at the top.');
    await editor.tryText(display, 'Hello :heart:');
    await reads(card(), 'Hello ♥');
    await editor.photograph('guide-hello');
    await editor.tryText(display, '');
    await reads(card(), /^\s*$/);

    await resize(790);
    const clock = await dragIn('screen', 'vfd-screen', 440, 140);
    await wire(clock, display);
    await openAndName(clock, 'Clock');
    await template().fill(CLOCK);
    await editor.close();
    await deploy();
    await reads(card(), /^\d+.\d\d/);

    const sensor = await addInject('Sensor', '21.46', 'living', 220);
    const living = await dragIn('screen', 'vfd-screen', 500, 220);
    await wire(sensor, living);
    await wire(living, display);
    await openAndName(living, 'Living room');
    await editor.row('decimals').locator('input').fill('1');
    await template().fill(LIVING_ROOM);
    await reads(editor.row('preview'), /Living room\s+\S+ °C/);
    await editor.photograph('guide-screen-form', '.red-ui-tray');
    await editor.close();
    await deploy();
    await reads(card(), /🏠 Living room\s+-- °C/);
    await clickButtonOf(sensor);
    await reads(card(), /Living room\s+21\.5 °C/);
    await reads(card(), /^\d+.\d\d/);

    const doorbell = await addInject('Doorbell', ':bell: Ding dong!', 'notify', 330);
    await wire(doorbell, display);
    await deploy();
    await clickButtonOf(doorbell);
    await reads(card(), '🔔 Ding dong!');
    await resize(420);
    await searchPalette('vfd');
    await scrollHome();
    await reads(card(), /^\d+.\d\d/);
    await reads(card(), /Living room\s+21\.5 °C/);
    await editor.photograph('guide-dashboard');
    assert.doesNotMatch(context.nodeRed.log(), /\[(error|warn)\] \[/);
  });
});
