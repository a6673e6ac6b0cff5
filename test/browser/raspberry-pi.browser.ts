import assert from 'node:assert/strict';
import { useEditor } from './use-editor';

// All are disabled, so that no pin of the computer that runs the test is driven.
const node = (id, chip, settings = {}) => ({
  ...{ id, type: `vfd-${chip}`, z: 'tab', x: 200, y: 80, wires: [[], []], d: true },
  ...settings,
});
const bridge = (id, port) => ({ id, type: 'vfd-bridge', name: id, port });

const FLOW = [
  { id: 'tab', type: 'tab', label: 'Pi' },
  bridge('pi', 'gpio'),
  bridge('board', '/dev/gpiochip99'),
  bridge('variable', '${VFD_PORT}'),
  node('fresh', 'futaba'),
  node('keys', 'ml9204', { bridge: 'pi', csPin: 'GPIO12', clockPin: 0, intPin: 2, resetPin: 6 }),
  node('radio', 'msm9223', { bridge: 'pi', intPin: 'GPIO25' }),
  node('wrong', 'm66004', { bridge: 'pi', csPin: 'A0' }),
  node('lines', 'pt6302', { bridge: 'board', csPin: 200, clockPin: 0 }),
  node('either', 'm66004', { bridge: 'variable', csPin: 'GPIO6', clockPin: 4 }),
];

describe('a Raspberry Pi in the editor', () => {
  const context = useEditor(FLOW);
  let editor, page;
  beforeEach(() => ({ page } = editor = context.editor));

  const input = (setting) => editor.row(setting).locator('input');
  const errorOf = (setting) => editor.row(setting).locator('.vfd-error').innerText();
  const words = () => editor.row('diagram').locator('desc').textContent();
  const hasDefault = (setting, pin) =>
    editor.row(setting).locator(`input[placeholder="${pin}"]`).waitFor();

  it('is picked as a port, and the form follows before any deploy', async () => {
    const json = [
      { path: '/dev/ttyUSB0', label: 'WCH' },
      { path: 'gpio', label: "This computer's pins" },
    ];
    await page.route('**/vfd/ports', (route) => route.fulfill({ json }));
    await editor.edit('fresh');
    await page.click('#node-input-btn-bridge-add');
    await editor.row('firmware').waitFor();
    await page.getByRole('button', { name: "This computer's pins", exact: true }).click();
    assert.equal(await input('port').inputValue(), 'gpio');
    assert.equal(await editor.row('baud').isVisible(), false);
    assert.equal(await editor.row('firmware').isVisible(), false);
    await editor.photograph('bridge', '.red-ui-tray');
    await page.click('#node-config-dialog-ok');

    await hasDefault('clockPin', 17);
    assert.match(await editor.row('csPin').innerText(), /GPIO numbers/);
    assert.match(await words(), /GPIO5 \(pin 29\) to CS.*connects directly/);
    await input('dataPin').fill('40');
    assert.match(await errorOf('dataPin'), /0 to 27/);
    await editor.photograph('form', '.red-ui-tray');
  });

  it('marks nodes on the canvas by their bridge, also when its port changes', async () => {
    for (const id of ['keys', 'radio', 'either']) assert.deepEqual(await editor.problems(id), []);
    assert.match((await editor.problems('lines')).join(), /Data pin.*gpioinfo/);
    assert.match((await editor.problems('wrong')).join(), /CS pin.*GPIO number/);
    await editor.edit('wrong');
    await page.click('#node-input-btn-bridge-edit');
    await input('port').fill('tcp://127.0.0.1:1');
    await page.click('#node-config-dialog-ok');
    await hasDefault('clockPin', 5);
    assert.deepEqual(await editor.problems('wrong'), []);
    assert.match((await editor.problems('keys')).join(), /CS pin/);
  });

  it('draws the header with its notes, and keeps the preview and the other defaults', async () => {
    await page.setViewportSize({ width: 1400, height: 1700 });
    await editor.edit('keys');
    await page.locator('.vfd-preview svg').waitFor();
    await hasDefault('digits', 24);
    assert.match(await words(), /GPIO2 usually belongs to I2C.*GPIO12 goes low at boot/);
    await editor.photograph('notes', '.red-ui-tray');
    await editor.close();
    assert.equal(await editor.isChanged(), false);
    await editor.edit('radio');
    await hasDefault('csPin', 22);
    assert.match(await words(), /needs a level shifter in every line. DATA I\/O and INT come back/);
    await editor.photograph('shifter', '.vfd-wiring');
  });

  it('asks for the lines of another board', async () => {
    await editor.edit('lines');
    await hasDefault('dataPin', '');
    await input('dataPin').fill('201');
    assert.equal(await errorOf('dataPin'), '');
    assert.match(await words(), /Line 200 to CSB.*Line 0 to CLKB/);
    await editor.photograph('linux', '.vfd-wiring');
  });

  it('guesses no wiring for a port that is a variable', async () => {
    await editor.edit('either');
    assert.equal(await editor.row('diagram').getByRole('img').count(), 0);
    assert.match(await editor.row('diagram').innerText(), /not drawn.*needs a level shifter/);
    await input('dataPin').fill('six');
    assert.equal(await errorOf('csPin'), '');
    assert.match(await errorOf('dataPin'), /six/);
    await editor.photograph('variable', '.vfd-wiring');
  });
});
