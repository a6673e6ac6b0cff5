import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

describe('each limit, in a heap of 64 MB', () => {
  let results;
  before(() => {
    const script = join(__dirname, '../../fixtures/over-the-limits.cjs');
    results = JSON.parse(
      execFileSync(process.execPath, ['--max-old-space-size=64', script], { encoding: 'utf8' }),
    );
  });

  for (const [name, applied, cause] of [
    ['long text', 0, /the limit is 4096/],
    ['long Buffer', 0, /the limit is 4096/],
    ['many rows', 0, /the limit is 4096/],
    ['many long rows', 0, /the limit is 4096/],
    ['long sparkline', 0, /at most 4096/],
    ['many glyphs at once', 0, /the limit is 256/],
    ['many glyphs in turn', 256, /the limit is 256/],
    ['many screens', 64, /the limit is 64/],
    ['many notifications', 64, /the limit is 64/],
    ['many port writes', 1024, /the limit is 1024/],
    ['many raw frames', 0, /the limit is 1024/],
    ['long raw frame', 0, /at most 200 bytes/],
  ]) {
    it(`refuses ${name}`, () => {
      assert.equal(results[name][0], applied);
      assert.match(results[name][1], cause);
    });
  }
});
