import assert from 'node:assert/strict';
import {
  RUN,
  CS,
  CLOCK,
  DATA,
  CD,
  DATA_IN,
  CYCLES_PER_US,
  bytes,
  repeated,
  encode,
  assertAtLeast,
  startSession,
} from '../../support/firmware-bench';

describe('bridge firmware: timing', () => {
  let bench;
  beforeEach(() => (bench = startSession()));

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
      if (pin === CLOCK && drive === 1) bench.arduino.endRun();
    };
    bench.send(encode([RUN * 8, 99, ...bytes('84 01 00')]));
    bench.arduino.runFor(0.0595);
    bench.levels.set(DATA, 1);
    assert.deepEqual(bench.send([])[0].payload, [1, 1]);
  });

  for (const [baud, factor] of [
    [115200, 1.3],
    [1_000_000, 1.6],
  ]) {
    it(`writes 25 bytes within ${factor} times the least possible time at ${baud} baud`, () => {
      bench = startSession(baud);
      bench.configure();
      const startUs = bench.arduino.cycles / CYCLES_PER_US;
      bench.run([25, ...repeated(25, [0x55])]);
      const tookUs = bench.timesOf(CS, 1)[0] - startUs;
      // The data on the line, then 200 clocks at 1 MHz, 24 byte gaps and the CS hold.
      const floorUs = (25 * 10 * 1e6) / baud + 200 + 24 * 8 + 16;
      assert.ok(tookUs <= factor * floorUs, `It took ${tookUs} µs.`);
    });
  }
});
