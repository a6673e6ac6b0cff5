import assert from 'node:assert/strict';
import { LETTER_F } from '../support/bench';
import { useEditor } from './use-editor';

const FLOW = [
  { id: 'tab', type: 'tab', label: 'Glyphs' },
  {
    id: 'vfd',
    type: 'vfd-m66004',
    z: 'tab',
    x: 200,
    y: 100,
    wires: [[], []],
    glyphs: [{ name: 'heart', pattern: LETTER_F }],
  },
];

const SKETCH = `LiquidCrystal lcd(8, 13, 9, 4, 5, 6, 7);
byte heart[8] = {B00000, B01010, B11111, B11111, B01110, B00100};
byte bar[8] = {31, 31, 31, 31, 31, 31, 31, 31};`;

describe('pasting in the glyph editor', () => {
  const context = useEditor(FLOW);

  async function paste(text) {
    const { editor } = context;
    await editor.edit('vfd');
    await editor.showTab('Glyphs');
    await editor.page.getByLabel('Pattern').fill(text);
    return editor;
  }

  it("adds a sketch's glyphs once, under their names, and tells of cropping", async () => {
    const editor = await paste(SKETCH);
    await editor.page.getByLabel('Pattern').pressSequentially(' //');
    assert.match(await editor.row('glyphs').innerText(), /Found 2 glyphs\.\s+“bar” was cropped/);
    await editor.photograph('pasted-sketch', '.red-ui-tray');
    await editor.close();
    const { glyphs } = await editor.saved('vfd');
    assert.deepEqual(
      glyphs.map(({ name, pattern }) => `${name} ${pattern[1]}`),
      ['heart #....', 'heart2 .#.#.', 'bar #####'],
    );
  });

  it('says that a refused paste is not saved, before Done and after it', async () => {
    const editor = await paste('1 1 255 1 1 1 1');
    assert.match(await editor.row('glyphs').innerText(), /Not taken, so Done saves the drawing/);
    await editor.close();
    await editor.page.getByText(/The pasted pattern was not saved.*wider than/).waitFor();
    assert.deepEqual((await editor.saved('vfd')).glyphs, FLOW[1].glyphs);
  });
});
