import { readExample } from '../support/watched-flow';
import { useEditor } from './use-editor';

describe('the dashboard example', () => {
  const context = useEditor(readExample('dashboard'));

  it('shows the live glass, and takes text and brightness', async () => {
    const { editor, nodeRed } = context;
    const { page } = editor;
    const reads = (hasText) =>
      page.locator('.nrdb-ui-template svg > title', { hasText }).waitFor({ state: 'attached' });
    await page.goto(`${nodeRed.url}/dashboard/vfd`);
    await reads('Hello ♥');
    await editor.photograph('dashboard', '.nrdb-ui-group');
    await page.getByRole('textbox').fill('<b>21 °C</b> {{1+1}}');
    await reads('<b>21 °C</b> {{1+1}}');
    await page.getByRole('slider').press('Home');
    await reads(/^\s*$/);
  });
});
