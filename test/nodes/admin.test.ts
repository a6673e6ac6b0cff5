import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { startNodeRed } from '../support/node-red';

const FLOW = [
  { id: 'tab', type: 'tab' },
  { id: 'vfd', type: 'vfd-ml9204', z: 'tab', x: 0, y: 0, wires: [[], []] },
  { id: 'other', type: 'vfd-m66004', z: 'tab', x: 0, y: 0, wires: [[], []] },
  {
    id: 'door',
    type: 'inject',
    x: 0,
    y: 0,
    z: 'tab',
    once: true,
    topic: 'door',
    payload: 'open',
    payloadType: 'str',
    wires: [['screen']],
  },
  { id: 'screen', type: 'vfd-screen', x: 0, y: 0, z: 'tab', template: '{{door}}', wires: [[], []] },
];

// Tokens that Node-RED takes as they are, so that no password is needed.
const user = (username, permissions) => ({ username, password: '!', permissions });
const adminAuth = {
  type: 'credentials',
  users: [user('writer', '*'), user('reader', 'read')],
  tokens: [
    { token: 'writer', user: 'writer', scope: ['*'] },
    { token: 'reader', user: 'reader', scope: ['read'] },
  ],
};

describe('the admin routes, with adminAuth on', function () {
  this.timeout(90_000);
  let nodeRed;
  before(async () => (nodeRed = await startNodeRed(FLOW, { settings: { adminAuth } })));
  after(() => nodeRed?.stop());

  function ask(token, path, body?) {
    const headers = {
      'Content-Type': 'application/json',
      ...(token && { Authorization: `Bearer ${token}` }),
    };
    const method = body === undefined ? 'GET' : 'POST';
    return fetch(`${nodeRed.url}/vfd/${path}`, { method, headers, body: JSON.stringify(body) });
  }
  const list = async (since = 0) => (await ask('reader', `displays?since=${since}`)).json();
  const PREVIEW = { chip: 'm66004', settings: { digits: 4 }, text: 'Hi' };

  it('give an anonymous user nothing', async () => {
    for (const request of [
      ['displays'],
      ['ports'],
      ['screens/screen'],
      ['preview', PREVIEW],
      ['displays/vfd', { text: 'x' }],
    ]) {
      assert.equal((await ask(undefined, ...request)).status, 401, request[0]);
    }
  });

  it('let a read-only user look, but not touch', async () => {
    assert.ok(Array.isArray(await (await ask('reader', 'ports')).json()));
    assert.match((await (await ask('reader', 'preview', PREVIEW)).json()).svg, /<title>Hi {2}</);
    for (const body of [
      { text: 'x' },
      { simulate: { key: { row: 1, column: 1 } } },
      { probe: { grid: 1 } },
    ]) {
      assert.equal((await ask('reader', 'displays/vfd', body)).status, 401);
    }
    const { view } = (await list()).displays[0];
    assert.deepEqual([view.panel.rows.join('').trim(), view.lastInput], ['', '']);
  });

  it("give a read-only user a screen's last messages", async () => {
    const viewOf = async (id) => (await ask('reader', `screens/${id}`)).json();
    while ((await viewOf('screen')).messages.length === 0) await sleep(50);
    const { messages, values } = await viewOf('screen');
    assert.deepEqual(messages[0].message, { topic: 'door', payload: 'open' });
    assert.deepEqual(values[0].samples, ['open']);
    assert.deepEqual((await viewOf('gone')).messages, []);
  });

  it('hold a request until there is news, and then send only what changed', async () => {
    const waiting = list((await list()).revision);
    assert.equal(await Promise.race([waiting, sleep(300, 'held')]), 'held');
    assert.equal((await ask('writer', 'displays/vfd', { text: 'Hi' })).status, 200);
    const [changed, unchanged] = (await waiting).displays;
    assert.equal(changed.view.trace.at(-1), '10 48 69: DCRAM A from 00, "Hi"');
    assert.deepEqual(unchanged, { id: 'other' });
  });

  it('refuse bad requests with their cause', async () => {
    for (const [path, body, status, cause] of [
      ['displays/gone', { text: 'x' }, 404, /Deploy it first/],
      ['displays/vfd', { simulate: { key: { row: 9, column: 1 } } }, 400, /from 1 to 5/],
      ['displays/vfd', [], 400, /at least one field/],
      ['preview', { chip: '__proto__' }, 400, /chip cannot be/],
      ['preview', { ...PREVIEW, settings: { digits: 99 } }, 400, /digits cannot be 99/],
    ]) {
      const response = await ask('writer', path, body);
      assert.equal(response.status, status);
      assert.match((await response.json()).message, cause);
    }
  });
});
