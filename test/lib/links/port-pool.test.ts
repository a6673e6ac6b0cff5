import assert from 'node:assert/strict';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PortPool } from '../../../lib/links/ports/port-pool';
import { ManualClock } from '../../support/manual-clock';

describe('a pool of ports', () => {
  let clock, pool, log;
  beforeEach(() => {
    clock = new ManualClock();
    pool = new PortPool(clock);
    log = [];
  });

  function take(use, port = 'COM3') {
    const keepOpen = (isFree) => {
      isFree.then(() => log.push(`open ${use}`));
      return () => new Promise((done) => clock.after(10, () => done(log.push(`closed ${use}`))));
    };
    return pool.take({ port, use, create: () => ({ keepOpen }) });
  }

  it('hands a port on, and closes it 5 s after its last user', async () => {
    const first = take('slow');
    await first.release();
    await clock.advance(4000);
    const [second, third] = [take('slow'), take('slow')];
    assert.equal(second.owner, first.owner);
    await second.release();
    await clock.advance(60_000);
    await third.release();
    await clock.advance(4999);
    assert.deepEqual(log, ['open slow']);
    await clock.advance(20);
    assert.deepEqual([log, clock.timers.size], [['open slow', 'closed slow'], 0]);
  });

  it('lends a port once it is closed, and makes its next user wait', async () => {
    await take('slow').release();
    const lent = pool.lend('com3', async () => {
      log.push('lent');
      take('fast');
      await new Promise((done) => clock.after(100, done));
      throw new Error('unplugged');
    });
    const failed = assert.rejects(lent, /unplugged/);
    await clock.advance(100);
    assert.deepEqual(log, ['open slow', 'closed slow', 'lent']);
    await clock.advance(20);
    await failed;
    assert.equal(log.at(-1), 'open fast');
    await assert.rejects(pool.lend('COM3', assert.fail), /COM3 is busy: a node has it as fast/);
  });

  it('waits for as long as it is told to, or not at all', async () => {
    pool.lingerFor(Infinity);
    await take('slow').release();
    await clock.advance(60_000);
    assert.deepEqual(log, ['open slow']);
    pool.lingerFor(0);
    await clock.advance(10);
    assert.deepEqual([log, clock.timers.size], [['open slow', 'closed slow'], 0]);
  });

  it('refuses another use of a port, and later closes it first', async () => {
    const first = take('slow');
    assert.throws(() => take('fast', 'com3'), /com3 cannot be fast, .* has COM3 as slow/);
    await first.release();
    take('fast');
    await clock.advance(10);
    assert.deepEqual(log, ['open slow', 'closed slow', 'open fast']);
  });

  it('gives the advice of the use that came first, if the second has none', () => {
    const create = () => ({ keepOpen: () => async () => {} });
    pool.take({ port: 'COM3', use: 'a line', advice: 'Keep them apart', create });
    assert.throws(() => take('a bridge'), /as a line\. Keep them apart$/);
  });

  it('knows a device by each of its names', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'vfd-pool-'));
    try {
      symlinkSync(__filename, join(folder, 'by-id'));
      await take('slow', __filename).release();
      take('slow', join(folder, 'by-id'));
      await clock.advance(10);
      assert.deepEqual(log, ['open slow', 'closed slow', 'open slow']);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
});
