import assert from 'node:assert/strict';
import { join } from 'node:path';
import released from '../fixtures/flow-0.1.0.json';
import { useEditor } from './use-editor';

const [TAB, BRIDGE, ...FILLED] = released;

// As they came from the palette: with none of the settings that a new node now starts with.
const BARE = FILLED.map(({ id, type, z, version, x, y, wires, items }) => ({
  ...{ id: `bare-${id}`, type, z, version, x: x + 300, y, wires },
  ...(items && { items }),
}));

// The saved port may be a device of whoever runs the tests.
const FLOW = [TAB, { ...BRIDGE, port: join(__dirname, 'unplugged') }, ...FILLED, ...BARE];

// The screen node has gained an output.
const settingsOf = (node) => ({ ...node, wires: undefined });

describe('a flow of 0.1.0 in the editor', function () {
  this.timeout(600_000);
  const context = useEditor(FLOW);

  it('is deployed as it was saved, after Done in every form', async () => {
    const { editor, nodeRed } = context;
    for (const { id } of [...FILLED, ...BARE]) {
      await editor.edit(id);
      await editor.close();
      assert.deepEqual(await editor.problems(id), [], id);
    }
    await editor.page.evaluate(`RED.editor.editConfig('', 'vfd-bridge', '${BRIDGE.id}')`);
    await editor.row('baud').waitFor();
    await editor.page.click('#node-config-dialog-ok');
    await editor.page.locator('.red-ui-tray').waitFor({ state: 'detached' });
    await editor.page.evaluate('RED.nodes.dirty(true)');
    await editor.deploy();

    const deployed = await (await fetch(`${nodeRed.url}/flows`)).json();
    for (const saved of FLOW.slice(1)) {
      assert.deepEqual(settingsOf(deployed.find(({ id }) => id === saved.id)), settingsOf(saved));
    }
  });
});
