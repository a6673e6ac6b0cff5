import assert from 'node:assert/strict';
import { useEditor } from './use-editor';

describe('the Night tab', () => {
  const context = useEditor([
    { id: 'tab', type: 'tab', label: 'Night' },
    { id: 'vfd', type: 'vfd-ml9204', z: 'tab', x: 200, y: 60, wires: [[], []] },
  ]);

  it('says how it has read the times, and saves them as typed', async () => {
    const { editor } = context;
    await editor.edit('vfd');
    await editor.showTab('Night');
    assert.equal(await editor.row('nightBrightness').isVisible(), false);
    await editor.row('nightStart').locator('input').fill('10pm');
    await editor.row('nightEnd').locator('input').fill('22');
    await editor.row('nightEnd').getByText('the night starts at 22:00').waitFor();
    await editor.row('nightEnd').locator('input').fill('6.30');
    await editor.row('nightEnd').getByText('From 22:00 until 6:30, which is 8:30 hours.').waitFor();
    await editor.photograph('form-night', '.red-ui-tray');
    await editor.close();
    const { nightStart, nightEnd } = await editor.saved('vfd');
    assert.deepEqual([nightStart, nightEnd], ['10pm', '6.30']);
  });
});
