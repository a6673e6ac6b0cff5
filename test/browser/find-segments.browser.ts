import assert from 'node:assert/strict';
import { useEditor } from './use-editor';

const FLOW = [
  { id: 'tab', type: 'tab', label: 'Starburst' },
  { id: 'panel', type: 'vfd-msm9223', z: 'tab', x: 300, y: 200, wires: [[], []] },
];

describe('Find the segments in the editor', () => {
  const context = useEditor(FLOW);

  it('learns a starburst digit, and copies it to the next grid', async () => {
    const { editor } = context;
    const wizard = editor.page.locator('.vfd-wizard');
    await editor.edit('panel');
    await editor.showTab('Glass');
    await editor.answer('Shows one thing', 'Find the segments');
    await editor.answer('All of grid 1', 'Digits, with or without symbols');
    await wizard.getByLabel('Its segments').selectOption('14');
    await editor.photograph('find-segments-picker', '.red-ui-tray');
    for (const [index, part] of ['a', 'Both inner verticals', 'centre', 'd', 'g1'].entries()) {
      await editor.answer(`SEG${index + 1} of grid 1`, part);
    }
    await editor.answer('SEG6 of grid 1', 'Skip this grid');
    await wizard.getByText('All of grid 2').waitFor();
    await editor.photograph('find-segments-offer', '.red-ui-tray');
    await editor.answer('All of grid 2', 'Digit 2');
    await editor.answer('All of grid 3', 'Nothing');
    for (const check of [1, 2, 3]) await editor.answer(`Check ${check}`, 'All look the same');
    await wizard.getByText('Filled in').waitFor();
    await editor.close();
    const segments = '1 - - 4 - - 5 - - 2 - - 2 - 3';
    assert.deepEqual(
      (await editor.saved('panel')).segmentMap,
      [1, 2].map((grid) => ({ grid, segments })),
    );
  });

  it('stays at its question when Back does not reach the display', async () => {
    const { editor } = context;
    await editor.edit('panel');
    await editor.showTab('Glass');
    await editor.answer('Shows one thing', 'Find the segments');
    await editor.answer('All of grid 1', 'Digits, with or without symbols');
    await editor.answer('SEG1 of grid 1', 'a');
    await editor.page.getByText('SEG2 of grid 1').waitFor();
    await editor.page.route('**/vfd/displays/panel', (route) => route.abort(), { times: 1 });
    await editor.answer('SEG2 of grid 1', 'Back');
    await editor.row('bringUp').getByText('Node-RED does not answer.').waitFor();
    assert.match(editor.errors.splice(0).join('|'), /^[^|]*ERR_FAILED$/);

    await editor.answer('SEG2 of grid 1', 'b');
    await editor.answer('SEG3 of grid 1', 'Finish here');
    await editor.close();
    const { segmentMap } = await editor.saved('panel');
    assert.deepEqual(segmentMap, [{ grid: 1, segments: '1 2 - - - - -' }]);
  });
});
