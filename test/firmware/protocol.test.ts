import assert from 'node:assert/strict';
import fc from 'fast-check';
import {
  HELLO,
  CONFIGURE,
  RUN,
  RELEASE,
  PING,
  DONE,
  WELCOME,
  NO_SESSION,
  MALFORMED,
  BAD_PIN,
  INTERRUPT,
  DAMAGED,
  END,
  ESCAPE,
  MSB_FIRST,
  CS_ACTIVE_HIGH,
  CS,
  CLOCK,
  DATA,
  CD,
  DATA_IN,
  INT,
  RESET,
  NONE,
  CYCLES_PER_US,
  bytes,
  twoBytes,
  repeated,
  lsbFirst,
  checksum,
  encode,
  configuration,
  Bench,
  assertAtLeast,
} from '../support/firmware-bench';

describe('bridge firmware', () => {
  let bench;
  const kindsOf = (packets) => packets.map((packet) => packet.kind);

  function assertRefused(kind, type, payload = [], device = 0) {
    const reply = bench.request(type, payload, device);
    assert.equal(reply.kind, kind);
    assert.deepEqual(bench.edges, []);
    return reply.payload;
  }

  function startSession(baud?) {
    bench = new Bench(baud);
    bench.request(HELLO);
  }

  describe('after starting', () => {
    beforeEach(() => {
      bench = new Bench(115200);
    });

    it('sends Started and leaves every pin alone', () => {
      assert.deepEqual(bench.heard, bytes('7E A2 00 00 A3 7C 7E'));
      assert.deepEqual(bench.edges, []);
    });

    it('answers a hello with its version and limits', () => {
      bench.send(bytes('7E 00 00 47 0F 7E'));
      assert.deepEqual(bench.heard, bytes('7E 81 00 00 56 46 44 01 00 02 40 14 EF C8 7E'));
    });

    it('ignores the payload and device of a hello', () => {
      assert.equal(bench.request(HELLO, [1, 2, 3], 5).kind, WELCOME);
    });

    it('answers every other request with No session', () => {
      assert.deepEqual(assertRefused(NO_SESSION, CONFIGURE, configuration()), []);
      for (const type of [RUN, RELEASE, PING, 31]) assertRefused(NO_SESSION, type);
    });

    it('does not take sequence number 0 for a retry', () => {
      assert.equal(bench.retry(PING).kind, NO_SESSION);
    });
  });

  describe('sessions', () => {
    beforeEach(() => startSession());

    it('answers a ping with no device configured', () => {
      const reply = bench.request(PING);
      assert.deepEqual(reply, { kind: DONE, sequence: 2, intLevels: 0, payload: [] });
    });

    it('forgets all devices at a hello, and moves no pin', () => {
      bench.configure();
      bench.request(HELLO);
      assert.deepEqual(bench.edges, []);
      assertRefused(MALFORMED, RUN, [0]);
    });

    it('forgets one device at a release, and moves no pin', () => {
      bench.configure();
      bench.configure({ cs: 10 }, 1);
      assert.equal(bench.request(RELEASE).kind, DONE);
      assert.deepEqual(bench.edges, []);
      assertRefused(MALFORMED, RUN, [0]);
      assert.deepEqual(bench.run('00', 1), [1]);
    });

    it('refuses to release a device that is not configured', () => {
      assertRefused(MALFORMED, RELEASE);
    });

    it('refuses a ping or a release that has a payload', () => {
      bench.configure();
      assertRefused(MALFORMED, PING, [0]);
      assertRefused(MALFORMED, RELEASE, [0]);
    });

    it('refuses every unknown type', () => {
      for (let type = 5; type < 32; type++) assertRefused(MALFORMED, type);
    });
  });

  describe('Configure', () => {
    const EVERY_PIN = { cd: CD, dataIn: DATA_IN, int: INT, reset: RESET };
    beforeEach(() => startSession());

    it('makes each pin idle without passing through a wrong level', () => {
      bench.configure(EVERY_PIN);
      for (const pin of [CS, CLOCK, RESET]) assert.deepEqual(bench.drivesOf(pin), ['pullUp', 1]);
      for (const pin of [DATA, DATA_IN, INT]) assert.deepEqual(bench.drivesOf(pin), ['pullUp']);
      assert.deepEqual(bench.drivesOf(CD), [0]);
    });

    it('drives CS inactive before it touches another pin', () => {
      bench.configure({ ...EVERY_PIN, flags: CS_ACTIVE_HIGH });
      assert.equal(bench.edges[0].pin, CS);
      assert.deepEqual(bench.drivesOf(CS), [0]);
    });

    it('moves no pin when it is repeated', () => {
      bench.configure(EVERY_PIN);
      bench.configure(EVERY_PIN);
      assert.deepEqual(bench.edges, []);
    });

    it('names a pin that carries the serial line or does not exist', () => {
      for (const role of ['cs', 'clock', 'data', ...Object.keys(EVERY_PIN)]) {
        for (const pin of [0, 1, 20, 254]) {
          const payload = configuration({ [role]: pin });
          assert.deepEqual(assertRefused(BAD_PIN, CONFIGURE, payload), [pin]);
        }
      }
    });

    it('needs CS, clock and data pins', () => {
      for (const role of ['cs', 'clock', 'data']) {
        const payload = configuration({ [role]: NONE });
        assert.deepEqual(assertRefused(BAD_PIN, CONFIGURE, payload), [NONE]);
      }
    });

    it('refuses a wrong length or an unknown flag', () => {
      assertRefused(MALFORMED, CONFIGURE, configuration().slice(0, -1));
      assertRefused(MALFORMED, CONFIGURE, [...configuration(), 0]);
      assertRefused(MALFORMED, CONFIGURE, configuration({ flags: 4 }));
    });

    it('keeps the old set-up when it refuses a new one', () => {
      bench.configure();
      assertRefused(BAD_PIN, CONFIGURE, configuration({ flags: MSB_FIRST, reset: 1 }));
      bench.run('01 01');
      assert.deepEqual(bench.frames(), ['10000000']);
    });

    it('keeps 8 devices with mixed polarities and bit orders apart', () => {
      const csPins = [2, 3, 10, 11, 13, 14, 17, 19];
      csPins.forEach((cs, device) => bench.configure({ cs, flags: device % 4 }, device));
      csPins.forEach((cs, device) => {
        bench.run('01 03', device);
        const active = device & CS_ACTIVE_HIGH ? 1 : 0;
        const bits = device & MSB_FIRST ? '00000011' : '11000000';
        assert.deepEqual(bench.frames({ cs, active }), [bits]);
        assert.deepEqual(new Set(bench.edges.map(({ pin }) => pin)), new Set([cs, CLOCK, DATA]));
      });
    });
  });

  describe('Run', () => {
    beforeEach(() => {
      startSession();
      bench.configure();
    });

    it('clocks out frames in order and counts the steps', () => {
      assert.deepEqual(bench.run('02 01 C4 01 F0'), [2]);
      assert.deepEqual(bench.frames(), ['1000000000100011', '00001111']);
    });

    it('writes every byte value in either bit order', () => {
      const values = Array.from({ length: 256 }, (_, value) => value);
      bench.run([0x82, ...twoBytes(2048), ...values]);
      assert.deepEqual(bench.frames(), [lsbFirst(values)]);

      bench.configure({ flags: MSB_FIRST });
      bench.run([0x82, ...twoBytes(2048), ...values]);
      const msbFirst = values.map((value) => value.toString(2).padStart(8, '0')).join('');
      assert.deepEqual(bench.frames(), [msbFirst]);
    });

    it('pulses only CS for a frame of no bits', () => {
      assert.deepEqual(bench.run('00 82 00 00 84 00 00'), [3]);
      assert.deepEqual(bench.drivesOf(CS), [0, 1, 0, 1, 0, 1]);
      assert.equal(bench.edges.length, 6);
    });

    it('sets C/D as each frame asks', () => {
      bench.configure({ cd: CD });
      bench.run('41 00 01 00 83 02 00 00 82 02 00 00');
      assert.deepEqual(bench.frames({ pin: CD }), ['11111111', '00000000', '11', '00']);
    });

    it('ignores the C/D flag on a device without that pin', () => {
      bench.run('41 01');
      assert.deepEqual(bench.frames(), ['10000000']);
    });

    it('takes a partial byte from its low bits on an LSB-first bus', () => {
      bench.run('82 0B 00 0F F9');
      assert.deepEqual(bench.frames(), ['11110000100']);
    });

    it('takes a partial byte from its high bits on an MSB-first bus', () => {
      bench.configure({ flags: MSB_FIRST });
      bench.run('82 0B 00 0F 9F');
      assert.deepEqual(bench.frames(), ['00001111100']);
    });

    it('reads each frame into a new byte, with unused bits 0', () => {
      bench.answer(DATA, '10000011' + '110' + '01');
      assert.deepEqual(bench.run('84 0B 00 84 02 00'), bytes('02 C1 03 02'));
    });

    it('reads into the high bits on an MSB-first bus', () => {
      bench.configure({ flags: MSB_FIRST });
      bench.answer(DATA, '10000011' + '110');
      assert.deepEqual(bench.run('84 0B 00'), bytes('01 83 C0'));
    });

    it('writes and reads at once with a data-in pin', () => {
      bench.configure({ dataIn: DATA_IN });
      bench.answer(DATA_IN, '010000001');
      assert.deepEqual(bench.run('86 09 00 0F 00'), bytes('01 02 01'));
      assert.deepEqual(bench.frames(), ['111100000']);
    });

    it('leaves the data pin alone in a frame that does not write', () => {
      assert.deepEqual(bench.run('84 03 00 80 02 00'), [2, 0x07]);
      assert.deepEqual(bench.frames(), ['zzz', 'zz']);
      assert.deepEqual(bench.drivesOf(DATA), []);
    });

    it('lets go of the data pin just after CS, without driving it high', () => {
      bench.run('01 00');
      assert.deepEqual(bench.drivesOf(DATA), [1, 0, 'floating', 'pullUp']);
      const delayUs = bench.timesOf(DATA, 'floating')[0] - bench.timesOf(CS, 1)[0];
      assert.ok(delayUs > 0 && delayUs < 2, `It took ${delayUs} µs.`);
    });

    it('holds RESET low for 10 µs', () => {
      bench.configure({ reset: RESET });
      assert.deepEqual(bench.run('C1'), [1]);
      assert.deepEqual(bench.drivesOf(RESET), [0, 1]);
      const [fall, rise] = bench.timesOf(RESET);
      assertAtLeast(rise - fall, 10, 'The pulse');
    });

    it('waits as many milliseconds as a step asks', () => {
      assert.deepEqual(bench.run('00 C0 00 C0 14 00'), [4]);
      const [, release, select] = bench.timesOf(CS);
      assert.equal(Math.floor((select - release) / 1000), 20);
    });

    it('runs 255 steps', () => {
      assert.deepEqual(bench.run(repeated(255, [0])), [255]);
    });

    it('reads 64 bytes', () => {
      assert.deepEqual(bench.run('84 F8 01 84 08 00'), [2, ...repeated(64, [0xff])]);
    });

    it('refuses a request with no step', () => {
      assertRefused(MALFORMED, RUN);
    });

    for (const [fault, steps] of Object.entries({
      'a frame that is cut short': '02 00',
      'a bit count that is cut short': '84 01',
      'fewer data than its bit count': '82 09 00 00',
      'the largest bit count and no data': '82 FF FF',
      'a wait with no length': 'C0',
      'an unknown frame flag': '88 00 00',
      'an unknown step': 'C2',
      'a reset and no RESET pin': 'C1',
      'a frame that reads and writes one pin': '86 08 00 00',
      '65 bytes to read': '84 00 02 84 01 00',
      'the largest bit count to read': '84 FF FF',
      '256 steps': '00'.repeat(255),
    })) {
      it(`runs no step of a request with ${fault}`, () => {
        assert.deepEqual(assertRefused(MALFORMED, RUN, bytes(`01 AA ${steps}`)), []);
      });
    }
  });

  describe('timing', () => {
    beforeEach(() => startSession());

    /** Checks a single frame against every least time of its bus. */
    function assertFrameTimes({ halfClockNs, byteGapUs, csHoldUs }) {
      const halfUs = halfClockNs / 1000;
      const [select, release] = bench.timesOf(CS);
      const [falls, rises] = [bench.timesOf(CLOCK, 0), bench.timesOf(CLOCK, 1)];
      for (const us of [select, ...bench.timesOf(CD)]) {
        assertAtLeast(falls[0] - us, halfUs, 'CS or C/D set-up');
      }
      rises.forEach((rise, bit) => {
        assertAtLeast(rise - falls[bit], halfUs, 'A low clock');
        for (const us of bench.timesOf(DATA)) {
          assertAtLeast(Math.abs(rise - us), halfUs, 'Data set-up or hold');
        }
        if (bit === 0) return;
        const leastUs = bit % 8 === 0 ? Math.max(halfUs, byteGapUs) : halfUs;
        assertAtLeast(falls[bit] - rises[bit - 1], leastUs, 'A high clock');
      });
      assertAtLeast(release - rises.at(-1), csHoldUs, 'CS hold');
    }

    for (const halfClockNs of [0, 250, 376, 500, 626, 1000, 1001, 5000, 65535]) {
      it(`keeps a half clock of ${halfClockNs} ns, writing or reading`, () => {
        const bus = { cd: CD, dataIn: DATA_IN, halfClockNs, byteGapUs: 0, csHoldUs: 0 };
        bench.configure(bus);
        for (const frame of ['42 5A 33', '86 0B 00 AA 05', '85 09 00']) {
          bench.run(frame);
          assertFrameTimes(bus);
        }
      });
    }

    for (const us of [1, 8, 20, 350, 17000]) {
      it(`keeps a byte gap and a CS hold of ${us} µs, writing or reading`, () => {
        const bus = { halfClockNs: 0, byteGapUs: us, csHoldUs: us };
        bench.configure(bus);
        for (const frame of ['02 5A 33', '84 09 00']) {
          bench.run(frame);
          assertFrameTimes(bus);
        }
      });
    }

    it('makes a bare CS pulse as long as a whole clock and as the CS hold', () => {
      for (const bus of [{ halfClockNs: 50_000 }, { csHoldUs: 100 }]) {
        bench.configure(bus);
        bench.run('00');
        const [select, release] = bench.timesOf(CS);
        assertAtLeast(release - select, 100, 'The pulse');
      }
    });

    it('keeps the CS gap between the frames of a request', () => {
      bench.configure({ csGapUs: 200 });
      bench.run('00 00');
      const [, release, select] = bench.timesOf(CS);
      assertAtLeast(select - release, 200, 'The gap');
    });

    it('keeps the CS gap before a later request to another device', () => {
      bench.configure({ csGapUs: 5000 });
      bench.configure({ cs: 10 }, 1);
      bench.run('00');
      const [, release] = bench.timesOf(CS);
      bench.run('00', 1);
      assertAtLeast(bench.timesOf(10)[0] - release, 5000, 'The gap');
    });

    it('reads a bit only after the answer delay', () => {
      bench.configure({ answerDelayNs: 60_000 });
      bench.levels.set(DATA, 0);
      bench.onEdge = ({ pin, drive }) => {
        if (pin === CLOCK && drive === 1) bench.board.endRun();
      };
      bench.send(encode([RUN * 8, 99, ...bytes('84 01 00')]));
      bench.board.runFor(0.0595);
      bench.levels.set(DATA, 1);
      assert.deepEqual(bench.send([])[0].payload, [1, 1]);
    });

    for (const [baud, factor] of [
      [115200, 1.3],
      [1_000_000, 1.6],
    ]) {
      it(`writes 25 bytes within ${factor} times the least possible time at ${baud} baud`, () => {
        startSession(baud);
        bench.configure();
        const startUs = bench.board.cycles / CYCLES_PER_US;
        bench.run([25, ...repeated(25, [0x55])]);
        const tookUs = bench.timesOf(CS, 1)[0] - startUs;
        // The data on the line, then 200 clocks at 1 MHz, 24 byte gaps and the CS hold.
        const floorUs = (25 * 10 * 1e6) / baud + 200 + 24 * 8 + 16;
        assert.ok(tookUs <= factor * floorUs, `It took ${tookUs} µs.`);
      });
    }
  });

  describe('INT pins', () => {
    const NOTICE = { kind: INTERRUPT, sequence: 0, intLevels: 0x08, payload: [] };

    beforeEach(() => {
      startSession();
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

  describe('retries', () => {
    const READ_AND_WRITE = bytes('84 08 00 01 AA');

    beforeEach(() => {
      startSession();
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
      assertRefused(MALFORMED, RUN, [0]);
    });

    it('runs a number again once another has come between', () => {
      bench.request(PING);
      bench.sequence--;
      bench.retry(RUN, READ_AND_WRITE);
      assert.equal(bench.frames().length, 2);
    });
  });

  describe('packets', () => {
    const WRITE = encode([RUN * 8, 99, ...bytes('02 12 34')]);
    const longestRun = (data) => [RUN * 8, 99, 0x82, ...twoBytes(509 * 8), ...data];

    function assertDropped(wire) {
      const notice = { kind: DAMAGED, sequence: 0, intLevels: 0, payload: [] };
      assert.deepEqual(bench.send(wire, 0.5), [notice]);
      assert.deepEqual(bench.edges, []);
    }

    beforeEach(() => {
      startSession();
      bench.configure();
    });

    it('undoes the escapes of a request', () => {
      bench.send([...bytes('10 7D 5E 02 7D 5D 7D 5E'), ...checksum(bytes('10 7E 02 7D 7E')), END]);
      assert.deepEqual(bench.frames(), ['1011111001111110']);
    });

    it('escapes a reply', () => {
      bench.answer(DATA, '1011111001111110');
      bench.run('84 10 00');
      assert.deepEqual(bench.heard.slice(0, 9), bytes('7E 80 03 00 01 7D 5D 7D 5E'));
    });

    it('answers every sequence number, whatever that does to the checksums', () => {
      for (let count = 0; count < 256; count++) assert.equal(bench.request(PING).kind, DONE);
    });

    it('ignores empty packets', () => {
      assert.deepEqual(bench.send([END, END, END]), []);
    });

    it('moves no pin for a packet with any one bit flipped', () => {
      for (let bit = 0; bit < (WRITE.length - 1) * 8; bit++) {
        assertDropped(WRITE.with(bit >> 3, WRITE[bit >> 3] ^ (1 << (bit % 8))));
      }
    });

    it('drops a packet that is too short, though its checksum is right', () => {
      assertDropped(encode([]));
      assertDropped(encode([PING * 8]));
    });

    it('drops a packet that ends in half an escape', () => {
      assertDropped([...WRITE.slice(0, -1), ESCAPE, END]);
      assert.deepEqual(kindsOf(bench.send(WRITE)), [DONE]);
    });

    it('drops a packet that is one byte too long, though its checksum is right', () => {
      assertDropped(encode(longestRun(repeated(510, [0]))));
    });

    it('drops the longest packet when more bytes follow its checksum', () => {
      const packet = encode(longestRun(repeated(509, [0])));
      assertDropped([...packet.slice(0, -1), ...repeated(3000, [0x55]), END]);
    });

    it('takes a payload of 512 bytes at 1,000,000 baud', () => {
      const counting = Array.from({ length: 509 }, (_, index) => index & 0xff);
      for (const data of [counting, repeated(509, [END])]) {
        bench.request(PING);
        assert.deepEqual(kindsOf(bench.send(encode(longestRun(data)), 15)), [DONE]);
        assert.deepEqual(bench.frames(), [lsbFirst(data)]);
      }
    });

    it('takes a request that follows noise with no pause', () => {
      const packets = bench.send([...bytes('10 FF 7D 00 7D'), END, ...WRITE]);
      assert.deepEqual(kindsOf(packets), [DAMAGED, DONE]);
      assert.deepEqual(bench.frames(), [lsbFirst([0x12, 0x34])]);
    });

    it('answers again after more packets than it can keep up with', () => {
      bench.send(repeated(400, [1, END]), 15);
      bench.send([END]);
      assert.deepEqual(kindsOf(bench.send(WRITE)), [DONE]);
    });
  });

  describe('random input', () => {
    const anyByte = fc.integer({ min: 0, max: 255 });
    const someBytes = (maxLength) => fc.array(anyByte, { maxLength, size: 'max' });
    const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed: 9201, numRuns });

    function assertStillWorks() {
      bench.configure();
      bench.run('01 0F');
      assert.deepEqual(bench.frames(), ['11110000']);
    }

    beforeEach(() => {
      startSession();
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
        fc.tuple(fc.constant(RUN), someBytes(512), upTo(7)),
        fc.tuple(fc.integer({ min: RELEASE, max: 31 }), someBytes(2), upTo(7)),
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
});
