import assert from 'node:assert/strict';
import { useEditor } from './use-editor';

const display = (id, z) => ({ id, type: 'vfd-ml9204', z, x: 200, y: 100, wires: [[], []] });

const FLOW = [
  { id: 'first', type: 'tab', label: 'Hall' },
  { id: 'second', type: 'tab', label: 'Kitchen' },
  { id: 'sub', type: 'subflow', name: 'Panel', in: [], out: [] },
  display('hall', 'first'),
  display('inner', 'sub'),
  { id: 'instance', type: 'subflow:sub', z: 'second', x: 200, y: 100, wires: [] },
];

describe('displays on several flows and in a subflow', () => {
  const context = useEditor(FLOW);

  it('come first in the sidebar when their flow is open, and are found from it', async () => {
    const { page } = context.editor;
    const [hall, inner] = ['hall', 'instance-inner'].map((id) => context.editor.card(id));
    const isHallFirst = async () => (await hall.boundingBox()).y < (await inner.boundingBox()).y;
    await inner.getByText('Kitchen').waitFor();
    assert.equal(await isHallFirst(), true);
    await inner.locator('.vfd-title').click();
    await hall.getByText('Hall').waitFor();
    assert.equal(await isHallFirst(), false);
    const first = page.locator('.vfd-card').first();
    assert.equal(await first.getAttribute('data-display'), 'instance-inner');
  });

  it('are scrolled to when their flow is opened', async () => {
    const { page } = context.editor;
    // With their keys out, the cards are tall enough to scroll.
    for (const at of [0, 1]) await page.getByText('Keys and knobs').nth(at).click();
    const size = page.viewportSize();
    await page.setViewportSize({ ...size, height: 400 });
    const sidebar = page.locator('.vfd-sidebar');
    const scrolled = () => sidebar.evaluate((element) => element.scrollTop);
    await page.evaluate(`RED.workspaces.show('second')`);
    await sidebar.evaluate((element) => element.scrollTo(0, 200));
    assert.equal(await scrolled(), 200);
    await page.evaluate(`RED.workspaces.show('first')`);
    assert.equal(await scrolled(), 0);
    await page.setViewportSize(size);
  });

  it('are brought up from the form in the subflow', async () => {
    const { editor } = context;
    await editor.page.evaluate(`RED.workspaces.show('sub')`);
    await editor.edit('inner');
    await editor.showTab('Glass');
    await editor.page.getByRole('button', { name: 'Find the layout' }).click();
    await editor.page
      .locator('.vfd-card svg > title', { hasText: 'AAAA' })
      .waitFor({ state: 'attached' });
    await editor.close('cancel');
  });
});
