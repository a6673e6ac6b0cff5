import assert from 'node:assert/strict';
import { EXAMPLE_NAMES, readExample } from '../support/watched-flow';
import { useEditor } from './use-editor';

describe('the examples in the editor', function () {
  this.timeout(300_000);
  const context = useEditor(readExample('demo'));

  it('open with the demo live in the sidebar', async () => {
    const { editor } = context;
    await editor.page.setViewportSize({ width: 1366, height: 660 });
    await editor.page
      .locator('.vfd-card svg > title', { hasText: '21.5°C' })
      .first()
      .waitFor({ state: 'attached' });
    await editor.photograph('editor');
  });

  it('fit a small monitor, have no invalid node, and forms that change nothing on Done', async () => {
    const { editor } = context;
    const { page } = editor;
    await page.setViewportSize({ width: 1366, height: 1000 });
    const canvas = await page.locator('#red-ui-workspace-chart').boundingBox();
    const photographed = new Set();
    for (const name of EXAMPLE_NAMES) {
      const flow = readExample(name);
      if (name !== 'demo')
        await page.evaluate(
          `void RED.view.importNodes(${JSON.stringify(flow)}, { touchImport: true })`,
        );
      await page.evaluate(`RED.workspaces.show('${flow[0].id}')`);
      await editor.photograph(`example-${name}`, '#red-ui-workspace');
      await page.locator(`g[id="${flow.find(({ z }) => z === flow[0].id).id}"]`).waitFor();
      const rightEdges = await page
        .locator('.red-ui-flow-node')
        .evaluateAll((all) => all.map((node) => node.getBoundingClientRect().right));
      assert.ok(
        Math.max(...rightEdges) <= canvas.x + canvas.width,
        `${name} is under the sidebar.`,
      );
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
