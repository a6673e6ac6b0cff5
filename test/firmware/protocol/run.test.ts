import assert from 'node:assert/strict';
import {
  RUN,
  MALFORMED,
  MSB_FIRST,
  CS,
  DATA,
  CD,
  DATA_IN,
  RESET,
  bytes,
  twoBytes,
  repeated,
  lsbFirst,
  assertAtLeast,
  startSession,
} from '../../support/firmware-bench';

describe('bridge firmware: Run', () => {
  let bench;
  beforeEach(() => {
    bench = startSession();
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
    bench.assertRefused(MALFORMED, RUN);
  });

  for (const [fault, steps] of Object.entries({
    'a frame that is cut short': '02 00',
    'a bit count that is cut short': '84 01',
    'fewer data than its bit count': '82 09 00 00',
    'the largest bit count and no data': '82 FF FF',
    'a wait with no length': 'C0',
    'an unknown frame flag': '88 00 00',
    'an unknown step': 'C4',
    'a reset and no RESET pin': 'C1',
    'a frame that reads and writes one pin': '86 08 00 00',
    '65 bytes to read': '84 00 02 84 01 00',
    'the largest bit count to read': '84 FF FF',
    'a turning frame that is cut short': 'C3 02 08 00',
    'a turning frame with no counts': 'C3 01',
    'a turning frame that writes nothing': 'C3 00 08',
    'a turning frame that reads nothing': 'C3 01 00 00',
    'a turning frame that writes 64 bytes': `C3 40 08 ${'00'.repeat(64)}`,
    '65 bytes to read with a turning frame': '84 00 02 C3 01 01 00',
    '65 bytes to read with a look at the answer line': '84 00 02 C2',
    '256 steps': '00'.repeat(255),
  })) {
    it(`runs no step of a request with ${fault}`, () => {
      assert.deepEqual(bench.assertRefused(MALFORMED, RUN, bytes(`01 AA ${steps}`)), []);
    });
  }
});
