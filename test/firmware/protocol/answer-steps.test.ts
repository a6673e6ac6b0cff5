import assert from 'node:assert/strict';
import {
  RUN,
  MSB_FIRST,
  CS,
  CLOCK,
  DATA,
  CD,
  DATA_IN,
  bytes,
  repeated,
  encode,
  assertAtLeast,
  startSession,
} from '../../support/firmware-bench';

let bench;

for (const [wiring, bus, line] of [
  ['one data pin', {}, DATA],
  ['a data-in pin', { dataIn: DATA_IN }, DATA_IN],
]) {
  describe(`bridge firmware: a look at the answer line, with ${wiring}`, () => {
    beforeEach(() => {
      bench = startSession();
      bench.configure(bus);
    });

    it('gives 1 for a low line and 0 for a high one, and moves no pin', () => {
      for (const level of [0, 1]) {
        bench.levels
          .set(DATA, 1 - level)
          .set(DATA_IN, 1 - level)
          .set(line, level);
        assert.deepEqual(bench.run('C2'), [1, 1 - level]);
        assert.deepEqual(bench.edges, []);
      }
    });

    it('gives 0 for a line that rises within 50 µs', () => {
      bench.levels.set(line, 0);
      bench.onEdge = ({ pin, drive }) => pin === CS && drive === 1 && bench.arduino.endRun();
      bench.send(encode([RUN * 8, 99, ...bytes('00 C2')]));
      bench.arduino.runFor(0.049);
      bench.levels.set(line, 1);
      assert.deepEqual(bench.send([])[0].payload, [2, 0]);
    });
  });

  describe(`bridge firmware: a frame that writes and then reads, with ${wiring}`, () => {
    beforeEach(() => {
      bench = startSession();
      bench.configure(bus);
    });

    /** The chip keeps off the line while it is written to. */
    function answerAfter(count, bits) {
      bench.answer(line, '1'.repeat(count) + bits);
    }

    it('is one frame, and gives only the bits that follow the written ones', () => {
      answerAfter(16, '10000011' + '110');
      assert.deepEqual(bench.run('C3 02 0B 42 0F'), bytes('01 C1 03'));
      assert.deepEqual(bench.frames(), ['01000010' + '11110000' + 'z'.repeat(11)]);
    });

    it('keeps the bit order of an MSB-first bus', () => {
      bench.configure({ ...bus, flags: MSB_FIRST });
      answerAfter(8, '110');
      assert.deepEqual(bench.run('C3 01 03 0F'), bytes('01 C0'));
      assert.deepEqual(bench.frames(), ['00001111zzz']);
    });

    it('sets C/D low', () => {
      bench.configure({ ...bus, cd: CD });
      bench.run('40 C3 01 01 00');
      assert.deepEqual(bench.frames({ pin: CD }), ['', '000000000']);
    });

    it('writes 63 bytes and reads 255 bits', () => {
      answerAfter(504, '1'.repeat(255));
      const reply = bench.run([0xc3, 63, 255, ...repeated(63, [0])]);
      assert.deepEqual(reply, [1, ...repeated(31, [0xff]), 0x7f]);
    });

    for (const times of [
      { halfClockNs: 0, byteGapUs: 1, csHoldUs: 1 },
      { halfClockNs: 20_000, byteGapUs: 0, csHoldUs: 0 },
      { halfClockNs: 500, byteGapUs: 200, csHoldUs: 300 },
    ]) {
      it(`holds the last bit, lets go, and then waits ${times.byteGapUs} µs`, () => {
        bench.configure({ ...bus, ...times });
        bench.run('C3 01 08 00');
        assert.deepEqual(bench.drivesOf(DATA), [1, 0, 'floating', 'pullUp']);
        const [falls, rises] = [bench.timesOf(CLOCK, 0), bench.timesOf(CLOCK, 1)];
        const [letGo] = bench.timesOf(DATA, 'floating');
        assertAtLeast(letGo - rises[7], times.halfClockNs / 1000, 'Data hold');
        assertAtLeast(falls[8] - letGo, times.byteGapUs, 'The wait');
        assertAtLeast(bench.timesOf(CS, 1)[0] - rises[15], times.csHoldUs, 'CS hold');
      });
    }
  });
}
