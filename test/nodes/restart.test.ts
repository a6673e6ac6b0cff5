import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { linkPackage } from '../../scripts/node-red/user-directory';
import { startWatched } from '../support/watched-flow';

const FLOW = [
  { id: 'tab', type: 'tab' },
  {
    ...{ id: 'say', type: 'inject', z: 'tab', x: 0, y: 0, wires: [['vfd']] },
    ...{ props: [{ p: 'payload' }], payload: '{"text":"Kept","ports":6}', payloadType: 'json' },
  },
  { id: 'vfd', type: 'vfd-msm9201', z: 'tab', x: 0, y: 0, wires: [[], []] },
];

describe('a display in a real Node-RED whose context is in files, with no cache', function () {
  this.timeout(120_000);
  let userDirectory;
  let nodeRed;
  before(() => linkPackage((userDirectory = mkdtempSync(join(tmpdir(), 'vfd-restart-')))));
  after(async () => {
    await nodeRed?.stop();
    rmSync(userDirectory, { recursive: true });
  });

  it('shows its screens again after a restart', async () => {
    const store = { module: 'localfilesystem', config: { cache: false } };
    const options = { userDirectory, settings: { contextStorage: { default: store } } };
    nodeRed = await startWatched(FLOW, options);
    await nodeRed.press('say');
    await nodeRed.shows('vfd', /^Kept/);
    await nodeRed.stop();

    nodeRed = await startWatched(FLOW, options);
    await nodeRed.shows('vfd', /^Kept/);
    assert.deepEqual([nodeRed.panelsOf('vfd')[0].ports, nodeRed.complaints()], [6, []]);
  });
});
