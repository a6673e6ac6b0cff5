import assert from 'node:assert/strict';
import { chips } from '../../lib/chips';
import { useEditor } from './use-editor';

const node = (id, y, settings) => ({
  id,
  type: `vfd-${id}`,
  z: 'tab',
  x: 200,
  y,
  wires: [[], []],
  ...settings,
});

describe('a PT631x in the editor', () => {
  const context = useEditor([
    { id: 'tab', type: 'tab', label: 'Panels' },
    { id: 'pi', type: 'vfd-bridge', port: 'gpio', d: true },
    node('pt6311', 60, { switches: '1 3' }),
    node('pt6315', 120),
    node('pt6312', 180, { bridge: 'pi', d: true }),
  ]);

  it('takes a known board’s grids, map and symbols, and gives them up for another', async () => {
    const { editor } = context;
    const { name, settings } = chips.pt6311.boards.at(-1);
    const picker = () => editor.row('board').locator('select');
    await editor.edit('pt6311');
    await picker().selectOption({ label: name });
    await editor.photographTabs('kenwood');
    await editor.close();
    const { grids, segmentMap, symbolNames } = await editor.saved('pt6311');
    assert.deepEqual({ grids, segmentMap, symbolNames }, settings);

    await editor.edit('pt6311');
    assert.equal(await picker().locator('option:checked').innerText(), name);
    await picker().selectOption('0');
    await editor.close();
    assert.equal((await editor.saved('pt6311')).symbolNames, undefined);
    assert.deepEqual(await editor.problems('pt6311'), []);
  });

  it('has its keys in the sidebar, and a joined DOUT but no INT in its form', async () => {
    const { editor } = context;
    await editor.page.evaluate(`RED.sidebar.show('vfd-displays')`);
    await editor.page.getByText('Keys and knobs').first().click();
    const keys = editor.page.locator('.vfd-keypad').first().getByRole('button');
    await keys.first().waitFor();
    assert.deepEqual((await keys.allInnerTexts()).slice(-3), ['S12_4', 'SW1', 'SW3']);
    await editor.edit('pt6312');
    assert.equal(
      await editor.row('dataInPin').locator('input').getAttribute('placeholder'),
      'joined',
    );
    assert.equal(await editor.row('intPin').count(), 0);
    assert.match(await editor.row('csPin').innerText(), /to the chip’s STB/);
    await editor.row('diagram').scrollIntoViewIfNeeded();
    await editor.photograph('pt631x-sidebar');
  });
});
