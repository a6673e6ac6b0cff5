import assert from 'node:assert/strict';
import {
  HELLO,
  CONFIGURE,
  RUN,
  PING,
  WELCOME,
  MALFORMED,
  BAD_PIN,
  END,
  DATA,
  bytes,
  repeated,
  configuration,
  startSession,
} from '../../support/firmware-bench';

describe('bridge firmware: retries', () => {
  let bench;
  const READ_AND_WRITE = bytes('84 08 00 01 AA');

  beforeEach(() => {
    bench = startSession();
    bench.configure();
    bench.answer(DATA, '00100011');
    assert.deepEqual(bench.run(READ_AND_WRITE), [2, 0xc4]);
  });

  it('returns the same bytes and does not write twice', () => {
    assert.deepEqual(bench.retry(RUN, READ_AND_WRITE).payload, [2, 0xc4]);
    assert.deepEqual(bench.edges, []);
  });

  it('gives the count of the first try to a shorter retry', () => {
    assert.deepEqual(bench.retry(RUN, bytes('84 08 00')).payload, [2, 0xc4]);
  });

  it('keeps the last reply through damaged packets', () => {
    bench.send([...repeated(600, [0x11]), END, 1, 2, 3, 4, 5, END]);
    assert.deepEqual(bench.retry(RUN, READ_AND_WRITE).payload, [2, 0xc4]);
  });

  it('repeats a refusal', () => {
    bench.request(CONFIGURE, configuration({ cs: 20 }));
    const { kind, payload } = bench.retry(CONFIGURE, configuration());
    assert.deepEqual([kind, payload], [BAD_PIN, [20]]);
  });

  it('runs a hello whatever its number', () => {
    assert.equal(bench.retry(HELLO).kind, WELCOME);
    bench.assertRefused(MALFORMED, RUN, [0]);
  });

  it('runs a number again once another has come between', () => {
    bench.request(PING);
    bench.sequence--;
    bench.retry(RUN, READ_AND_WRITE);
    assert.equal(bench.frames().length, 2);
  });
});
