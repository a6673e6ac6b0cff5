import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  HELLO,
  CONFIGURE,
  RUN,
  RELEASE,
  WATCH,
  ACKNOWLEDGE,
  DONE,
  MALFORMED,
  BAD_PIN,
  INTERRUPT,
  DAMAGED,
  END,
  ESCAPE,
  NONE,
  PING,
  NEWS,
  DATA,
  twoBytes,
  repeated,
  encode,
  kindsOf,
  startSession,
} from '../../support/firmware-bench';
import { watchPayload } from '../../support/watch-bench';

describe('bridge firmware: random input', () => {
  let bench;
  const anyByte = fc.integer({ min: 0, max: 255 });
  const someBytes = (maxLength) => fc.array(anyByte, { maxLength, size: 'max' });
  const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 9201, numRuns });

  function assertStillWorks() {
    bench.configure();
    bench.run('01 0F');
    assert.deepEqual(bench.frames(), ['11110000']);
  }

  beforeEach(() => {
    bench = startSession();
    bench.configure();
  });

  it('only ever answers noise with Damaged', () => {
    const marks = fc.constantFrom(END, ESCAPE);
    const richInMarks = fc.array(fc.oneof(anyByte, marks), { maxLength: 20 });
    for (const noise of sample(fc.oneof(someBytes(1000), richInMarks), 60)) {
      for (const { kind } of bench.send([...noise, END])) assert.equal(kind, DAMAGED);
      assert.deepEqual(bench.edges, []);
    }
    assertStillWorks();
  });

  it('answers every well-checksummed request, and moves no pin if it refuses', () => {
    // Waits and bit counts stay small, since a valid request may ask for minutes.
    const upTo = (max) => fc.integer({ min: 0, max });
    const pin = fc.oneof({ arbitrary: upTo(20), weight: 9 }, fc.constant(NONE));
    const setUp = fc
      .tuple(upTo(4), ...repeated(7, [pin]), ...repeated(5, [upTo(20).map(twoBytes)]))
      .map((fields) => fields.flat());
    const step = fc.oneof(
      someBytes(8).map((data) => [data.length, ...data]),
      fc.tuple(upTo(8), upTo(200)).map(([flags, bits]) => [0x80 + flags, bits, 0]),
      fc.constantFrom([0xc0, 0], [0xc1], [0xc2], [0xc3, 1, 9, 0], [0xc3], [0x3f]),
    );
    const steps = fc.array(step, { maxLength: 4 }).map((list) => list.flat());
    const request = fc.oneof(
      fc.tuple(fc.constant(CONFIGURE), setUp, upTo(7)),
      { arbitrary: fc.tuple(fc.constant(RUN), steps, upTo(7)), weight: 3 },
      fc.tuple(fc.constant(RUN), someBytes(384), upTo(7)),
      // An acknowledgement has no reply.
      fc.tuple(
        fc.integer({ min: RELEASE, max: 31 }).filter((type) => type !== ACKNOWLEDGE),
        someBytes(2),
        upTo(7),
      ),
    );

    const kinds = new Set();
    for (const [type, payload, device] of sample(request, 400)) {
      const { kind } = bench.request(type, payload, device);
      if (kind !== DONE) assert.deepEqual(bench.edges, []);
      for (const other of kindsOf(bench.packets.slice(0, -1))) assert.equal(other, INTERRUPT);
      kinds.add(kind);
    }
    assert.deepEqual(kinds, new Set([DONE, MALFORMED, BAD_PIN]));
    bench.request(HELLO);
    assertStillWorks();
  });

  it('neither hangs nor overruns its memory, whatever it is told to watch', () => {
    const upTo = (max) => fc.integer({ min: 0, max });
    const sound = fc
      .tuple(upTo(3), upTo(127), upTo(2), upTo(2), upTo(15), someBytes(32), someBytes(8))
      .map(([slot, id, periodMs, tickMs, more, masks, written]) => {
        const mask = (from) => Array.from({ length: more + 1 }, (_, at) => masks[from + at] ?? 0);
        const read = [written.length, ...written, 0x84, more * 8 + 8, 0];
        return watchPayload({
          slot,
          id,
          periodMs,
          tickMs,
          levels: mask(0),
          counts: mask(16),
          read,
          rest: [0],
        });
      });
    const spoilt = fc
      .tuple(sound, upTo(60), anyByte)
      .map(([payload, at, byte]) => payload.map((old, index) => (index === at ? byte : old)));
    const cut = fc.tuple(sound, upTo(60)).map(([payload, length]) => payload.slice(0, length));
    const payloads = fc.oneof(sound, spoilt, spoilt, cut, someBytes(384));

    const kinds = new Set();
    sample(fc.tuple(payloads, upTo(400)), 200).forEach(([payload, offset], lap) => {
      bench.levels.set(DATA, lap % 2);
      kinds.add(bench.request(WATCH, payload).kind);
      const newest = bench.packets.findLast(({ kind }) => kind === NEWS)?.payload.slice(0, 2);
      for (const notice of bench.send(
        encode([ACKNOWLEDGE * 8, 0, ...(newest ?? twoBytes(offset))]),
      )) {
        assert.equal(notice.kind, NEWS);
        assert.ok(notice.payload.length <= 22);
      }
      assert.equal(bench.request(PING).kind, DONE);
    });
    assert.deepEqual(kinds, new Set([DONE, MALFORMED]));
    assert.ok(bench.arduino.untouchedRamBytes > 32);
    bench.request(HELLO);
    assertStillWorks();
  });
});
