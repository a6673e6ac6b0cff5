import assert from 'node:assert/strict';
import requests from '../fixtures/admin-routes-0.1.0.json';
import { PERMISSIONS, startAdminServer } from './admin-server';
import { fieldTypesOf, lostFrom } from './pinned';

describe('the admin routes of 0.1.0', function () {
  this.timeout(90_000);
  let server;
  before(async () => (server = await startAdminServer()));
  after(() => server?.stop());

  // In the fixture's order: the first requests give the list of displays something to tell.
  for (const request of requests) {
    const { method, path, body, permission, status, fields } = request;

    it(`answer ${method} ${path} ${JSON.stringify(body) ?? ''}, only with ${permission}`, async () => {
      for (const other of [undefined, ...PERMISSIONS.filter((name) => name !== permission)]) {
        assert.equal((await server.ask(request, other)).status, 401, other);
      }
      const response = await server.ask(request, permission);
      assert.equal(response.status, status);
      assert.deepEqual(lostFrom(fieldTypesOf(await response.json()), fields), []);
    });
  }
});
