import assert from 'node:assert/strict';
import {
  RELEASE,
  PING,
  DONE,
  INTERRUPT,
  INT,
  repeated,
  kindsOf,
  startSession,
} from '../../support/firmware-bench';

describe('bridge firmware: INT pins', () => {
  let bench;
  const NOTICE = { kind: INTERRUPT, sequence: 0, intLevels: 0x08, payload: [] };

  beforeEach(() => {
    bench = startSession();
    bench.levels.set(INT, 0);
    bench.configure({ int: INT }, 3);
  });

  it('sends nothing while they are low', () => {
    assert.deepEqual(bench.send([], 25), []);
  });

  it('sends a notice at every rise', () => {
    for (const level of [1, 0, 1]) {
      bench.levels.set(INT, level);
      assert.deepEqual(bench.send([], 0.2), level ? [NOTICE] : []);
    }
  });

  it('sends a notice when a second one rises', () => {
    bench.levels.set(INT, 1).set(11, 0);
    bench.configure({ cs: 10, int: 11 }, 7);
    bench.levels.set(11, 1);
    assert.deepEqual(bench.send([], 0.2), [{ ...NOTICE, intLevels: 0x88 }]);
  });

  it('repeats the notice every 20 ms while one is high', () => {
    bench.levels.set(INT, 1);
    assert.deepEqual(bench.send([], 19.5), [NOTICE]);
    assert.deepEqual(bench.send([], 1), [NOTICE]);
    assert.deepEqual(bench.send([], 19), []);
    assert.deepEqual(bench.send([], 1), [NOTICE]);
  });

  it('stops watching a device that is released', () => {
    bench.request(RELEASE, [], 3);
    bench.levels.set(INT, 1);
    assert.deepEqual(bench.send([]), []);
  });

  it('puts fresh levels in a repeated reply', () => {
    assert.equal(bench.request(PING).intLevels, 0);
    bench.levels.set(INT, 1);
    assert.equal(bench.retry(PING).intLevels, 0x08);
  });

  it('loses no byte of a request while it sends a notice', () => {
    bench.levels.set(INT, 1);
    bench.run([63, ...repeated(63, [0x55])], 3);
    assert.deepEqual(kindsOf(bench.packets), [INTERRUPT, DONE]);
  });
});
