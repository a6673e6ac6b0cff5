import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  HELLO,
  CONFIGURE,
  RUN,
  RELEASE,
  DONE,
  MALFORMED,
  BAD_PIN,
  INTERRUPT,
  DAMAGED,
  END,
  ESCAPE,
  NONE,
  twoBytes,
  repeated,
  kindsOf,
  startSession,
} from '../../support/firmware-bench';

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
      fc.constantFrom([0xc0, 0], [0xc1], [0xc2], [0x3f]),
    );
    const steps = fc.array(step, { maxLength: 4 }).map((list) => list.flat());
    const request = fc.oneof(
      fc.tuple(fc.constant(CONFIGURE), setUp, upTo(7)),
      { arbitrary: fc.tuple(fc.constant(RUN), steps, upTo(7)), weight: 3 },
      fc.tuple(fc.constant(RUN), someBytes(384), upTo(7)),
      // An acknowledgement has no reply.
      fc.tuple(
        fc.integer({ min: RELEASE, max: 31 }).filter((type) => type !== 6),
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
});
