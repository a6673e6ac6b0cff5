import assert from 'node:assert/strict';
import { startNodeRed } from '../support/node-red';
import { EditorPage, launchBrowser } from './editor-page';

// Another Node-RED than the project's own, such as version 5 with its dark theme.
const HOST = { redScript: process.env.RED_SCRIPT, nodeBinary: process.env.RED_NODE };

/** Gives each test of a suite a new tab on one real Node-RED. A script error fails the test. */
export function useEditor(flow, options = {}) {
  const context = {};
  before(async () => {
    context.nodeRed = await startNodeRed(flow, { ...HOST, ...options });
    context.browser = await launchBrowser();
  });
  after(async () => {
    await context.browser?.close();
    await context.nodeRed?.stop();
  });
  beforeEach(async () => {
    context.editor = await EditorPage.open(context.browser, context.nodeRed.url);
  });
  afterEach(async () => {
    await context.editor.page.close();
    assert.deepEqual(context.editor.errors, []);
  });
  return context;
}
