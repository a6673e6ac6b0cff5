import assert from 'node:assert/strict';
import { EXAMPLE_NAMES, readExample } from '../support/watched-flow';
import { useEditor } from './use-editor';

describe('the examples in the editor', function () {
  this.timeout(300_000);
  const context = useEditor(readExample('demo'));

  it('open with the demo live in the sidebar', async () => {
    const { editor } = context;
    await editor.page.setViewportSize({ width: 1520, height: 660 });
    await editor.page
      .locator('.vfd-card svg > title', { hasText: '21.5°C' })
      .first()
      .waitFor({ state: 'attached' });
    await editor.photograph('editor');
  });

  it('have no invalid node, and forms that change nothing on Done', async () => {
    const { editor } = context;
    const { page } = editor;
    const photographed = new Set();
    for (const name of EXAMPLE_NAMES) {
      const flow = readExample(name);
      if (name !== 'demo')
        await page.evaluate(
          `void RED.view.importNodes(${JSON.stringify(flow)}, { touchImport: true })`,
        );
      await page.evaluate(`RED.workspaces.show('${flow[0].id}')`);
      await editor.photograph(`example-${name}`, '#red-ui-workspace');
      for (const { id, type } of flow.filter((node) => !['tab', 'junction'].includes(node.type))) {
        assert.notEqual(await page.evaluate(`RED.nodes.node('${id}').valid`), false, id);
        if (!type.startsWith('vfd-') || type === 'vfd-bridge' || photographed.has(type)) continue;
        photographed.add(type);
        const before = await editor.saved(id);
        await editor.edit(id);
        await editor.photographTabs(type);
        await editor.close();
        assert.deepEqual(await editor.saved(id), before);
      }
    }
  });
});
