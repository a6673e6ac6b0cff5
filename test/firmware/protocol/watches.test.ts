import assert from 'node:assert/strict';
import {
  RUN,
  END,
  encode,
  CONFIGURE,
  HELLO,
  RELEASE,
  WATCH,
  DONE,
  MALFORMED,
  INTERRUPT,
  CS,
  DATA_IN,
  INT,
  bytes,
  repeated,
  configuration,
  kindsOf,
} from '../../support/firmware-bench';
import { WatchBench, assertGaps, watchPayload } from '../../support/watch-bench';

let bench;

describe('bridge firmware: watches', () => {
  beforeEach(() => (bench = new WatchBench()));

  it('reads at once, and takes the first answer for news even if it is 0', () => {
    bench.watch({ id: 127, periodMs: 60_000 });
    const [{ ms, ...entry }, ...more] = bench.entries(1);
    assert.deepEqual([entry, more], [{ id: 127, marks: 0, bytes: [] }, []]);
    assert.ok(Math.abs(ms - bench.arduino.timeMs) < 3);
  });

  it('reads at its period', () => {
    bench.watch({ periodMs: 7 });
    bench.assertPeriod(7);
  });

  it('reports levels when they change, counts whenever they are 1, and no other bit', () => {
    bench.watch({ periodMs: 10 });
    bench.entries();
    const readings = [0x01, 0x01, 0x81, 0x11, 0x11, 0x01, 0x00, 0x00];
    const news = readings.map((reading) => bench.newsOf([reading], 10));
    assert.deepEqual(news, [[[0x01]], [], [], [[0x11]], [[0x11]], [], [[0x00]], []]);
  });

  it('takes a bit in both masks for a level that is owed no tick while it is 1', () => {
    bench.reading = [0x01];
    bench.watch({ tickMs: 10, levels: [0x03], counts: [0x01] });
    assert.deepEqual(bench.newsOf([0x01], 50), [[0x01], []]);
    assert.deepEqual(bench.newsOf([0x00], 50), [[0x00], []]);
    assert.equal(bench.newsOf([0x02], 48).length, 5);
  });

  it('sends only the bytes that differ, of 16', () => {
    bench.reading = repeated(16, [1]);
    bench.watch({ levels: repeated(16, [0xff]) });
    assert.equal(bench.entries()[0].marks, 0xffff);
    bench.reading = [2, ...repeated(14, [1]), 0x7e];
    const [{ marks, bytes }] = bench.entries();
    assert.deepEqual([marks, bytes], [0x8001, [2, 0x7e]]);
  });

  it('loses no byte of the longest request behind the longest reads and their news', () => {
    bench.reading = repeated(16, [0xff]);
    for (let lap = 0; lap < 12; lap++) {
      bench.request(HELLO);
      bench.configure({ dataIn: DATA_IN });
      for (const slot of [0, 1, 2, 3]) {
        bench.watch({ slot, periodMs: 0, levels: repeated(16, [0]), counts: bench.reading });
      }
      bench.send([], 0.3 * lap);
      assert.equal(bench.request(WATCH, repeated(384, [1])).kind, MALFORMED);
    }
  });

  it('joins the answers of 24 bytes of steps', () => {
    bench.reading = [3, 9];
    const read = [...bytes('84 08 00 C3 01 08 42 C2 0F'), ...repeated(15, [0])];
    bench.watch({ levels: [0xff, 0xff, 0], read });
    assert.deepEqual(bench.entries()[0].bytes, [3, 9, 1]);
  });

  it('ticks once after news, and for as long as a level is 1', () => {
    bench.watch({ tickMs: 20 });
    const times = () => bench.entries(70).map(({ ms }) => ms);
    assertGaps(times(), 20, 1);
    bench.reading = [1];
    assertGaps(times(), 20, 3);
    assert.deepEqual(bench.newsOf([0], 70), [[0], []]);
  });

  it('reads less often while news is unacknowledged', () => {
    bench.watch({ unacknowledgedMs: 9 });
    bench.assertPeriod(9);
    bench.acknowledge();
    bench.assertPeriod(2);
  });

  it('keeps four watches apart, and replaces one by its slot', () => {
    for (const slot of [0, 1, 2, 3]) bench.watch({ slot, id: 10 + slot });
    bench.watch({ slot: 1, id: 21 });
    const ids = () => bench.entries().map(({ id }) => id);
    assert.deepEqual(ids(), [10, 11, 12, 13, 21]);
    bench.reading = [1];
    assert.deepEqual(ids().sort(), [10, 12, 13, 21]);
  });

  for (const [cause, type, payload] of [
    ['a payload of only the slot', WATCH, [0]],
    ['a Configure', CONFIGURE, configuration()],
    ['a Release', RELEASE, []],
    ['a hello', HELLO, []],
  ]) {
    it(`ends at ${cause}`, () => {
      bench.watch();
      bench.request(type, payload);
      bench.send([], 10);
      assert.deepEqual(bench.edges, []);
    });
  }

  it('outlasts a refused watch, a refused Configure, and the end of another device', () => {
    bench.watch();
    assert.equal(bench.request(WATCH, watchPayload({ read: [0xc4] })).kind, MALFORMED);
    assert.notEqual(bench.request(CONFIGURE, configuration({ cs: 0 })).kind, DONE);
    bench.configure({ cs: 10 }, 1);
    bench.request(RELEASE, [], 1);
    bench.assertPeriod(2);
  });

  it('loses no byte of a long request while four long watches are due', () => {
    const levels = repeated(16, [0]);
    bench.configure({ halfClockNs: 2000 });
    for (const slot of [0, 1, 2, 3]) bench.watch({ slot, periodMs: 1, levels });
    for (let lap = 0; lap < 5; lap++) {
      bench.send([], 1.3);
      assert.deepEqual(bench.run([0x82, 0xe8, 0x0b, ...repeated(381, [0])]), [1]);
    }
  });

  it('leaves stack to spare in the deepest of its calls', () => {
    bench.reading = [0, 0x10];
    bench.watch({ periodMs: 0, read: bytes('C3 01 08 42') });
    for (let lap = 0; lap < 10; lap++) {
      // Bytes that keep coming put the receiver's interrupt on top.
      const run = encode([RUN * 8, 100 + lap, ...repeated(10, [1, 0])]);
      bench.send([...run, ...repeated(200, [END])], 5);
      bench.acknowledge();
    }
    const spare = bench.arduino.untouchedRamBytes;
    assert.ok(spare >= 64, `${spare} bytes were left.`);
  });

  it('does not start again at a retry', () => {
    bench.watch();
    bench.retry(WATCH, watchPayload());
    assert.equal(bench.entries().length, 1);
  });

  it('runs between the steps of another device, and leaves their answer whole', () => {
    bench.configure({ cs: 10, data: 11 }, 1);
    bench.watch();
    const reply = bench.run(repeated(3, bytes('C0 03 84 08 00')), 1);
    assert.deepEqual(reply, [6, 0xff, 0xff, 0xff]);
    assert.ok(bench.frames().length >= 3);
  });

  it('runs between the steps of its own device only before a frame that writes', () => {
    bench.watch({ periodMs: 3 });
    bench.run('01 FF C0 04 84 01 00 C0 04 01 00');
    const frames = bench.frames();
    const fromFirst = frames.slice(frames.indexOf('11111111'));
    assert.deepEqual(fromFirst.slice(0, 4), ['11111111', 'z', 'zzzzzzzz', '00000000']);
  });
});

describe('bridge firmware: watches with an INT pin', () => {
  beforeEach(() => {
    bench = new WatchBench({ int: INT });
    bench.levels.set(INT, 0);
  });

  it('reads less often while INT is low, and at once when it rises', () => {
    bench.watch({ intLowMs: 20, tickMs: 4 });
    bench.send([], 10);
    bench.assertPeriod(20);
    bench.entries(0);
    bench.levels.set(INT, 1);
    assert.deepEqual(bench.newsOf([1], 2.5), [[1]]);
  });

  it('keeps its period while a tick is owed', () => {
    bench.reading = [1];
    bench.watch({ intLowMs: 20 });
    bench.assertPeriod(2);
  });

  it('sends Interrupt only once the watch has ended', () => {
    bench.watch();
    bench.levels.set(INT, 1);
    assert.ok(!kindsOf(bench.send([], 25)).includes(INTERRUPT));
    bench.request(WATCH, [0]);
    assert.ok(kindsOf(bench.send([], 25)).includes(INTERRUPT));
  });

  it('rests three times, each directly after a read, when INT stays high with no entry', () => {
    const restsWithin = (ms) => {
      bench.send([], ms);
      const [frames, times] = [bench.frames(), bench.timesOf(CS, 0)];
      return times.flatMap((us, at) => (frames[at] === '11110000' ? [us - times[at - 1]] : []));
    };
    bench.levels.set(INT, 1);
    bench.watch({ periodMs: 20, tickMs: 10, rest: bytes('01 0F') });
    assert.deepEqual(restsWithin(260), []);
    const delays = restsWithin(1100);
    assert.equal(delays.length, 3);
    assert.ok(Math.max(...delays) < 300, `They came after ${delays} µs.`);

    bench.newsOf([0x10], 20);
    bench.reading = [0];
    assert.equal(restsWithin(1100).length, 3);
  });

  it('does not rest while INT is low', () => {
    bench.watch({ periodMs: 20, rest: bytes('01 0F') });
    bench.send([], 400);
    assert.deepEqual(new Set(bench.frames()), new Set(['zzzzzzzz']));
  });
});
