import assert from 'node:assert/strict';
import { readExample } from '../support/watched-flow';
import { useEditor } from './use-editor';

describe('the dashboard example', () => {
  const context = useEditor(readExample('dashboard'));

  const reads = (hasText) =>
    context.editor.page
      .locator('.nrdb-ui-template svg > title', { hasText })
      .waitFor({ state: 'attached' });
  const tap = (name) => context.editor.page.getByRole('button', { name, exact: true }).click();

  it('is a working panel: its buttons work the menu and turn the screens', async () => {
    const { editor, nodeRed } = context;
    const { page } = editor;
    await page.goto(`${nodeRed.url}/dashboard/vfd`);
    await tap('Right');
    await reads(/^Heat to\s+21\.0 °C/);
    await tap('OK');
    await tap('Right');
    await tap('Right');
    await reads('[22.0 °C]');
    await tap('Left');
    await reads('[21.5 °C]');
    await editor.photograph('dashboard', '.nrdb-ui-group');
    await tap('OK');
    await tap('Back');
    await reads('Heat to 21.5°C');

    await page.getByRole('textbox').fill('<b>21 °C</b> {{1+1}}');
    await reads('<b>21 °C</b> {{1+1}}');
    const title = page.locator('.nrdb-ui-template svg > title');
    const screenAfter = async (button) => {
      const before = await title.textContent();
      await tap(button);
      await title.filter({ hasNotText: before }).waitFor({ state: 'attached' });
      return title.textContent();
    };
    await screenAfter('Next');
    // By themselves, the three screens never go back.
    assert.match(await screenAfter('Previous'), /^<b>21/);

    await page.getByRole('textbox').fill('');
    await page.getByRole('slider').press('Home');
    await reads(/^\s*$/);
    assert.doesNotMatch(nodeRed.log(), /\[error\]/);
  });
});
