import assert from 'node:assert/strict';
import { LETTER_F_DOTS, repeated } from '../../../support/bench';
import { codesOf, driverBench } from '../../../support/driver-bench';

describe('MSM9201 driver', () => {
  const { change, fromUnknown } = driverBench('msm9201');

  it('sets up with the lights off, then ports, digits, duty and the RAMs', () => {
    assert.deepEqual(fromUnknown({ mode: 'off', duty: 7 }), [
      'E1',
      '80',
      'C0',
      'A7',
      `20 ${repeated('20', 24)}`,
      `60 ${repeated('00', 24)}`,
    ]);
  });

  it('rewrites a lit chip without putting it out, and lights it last', () => {
    const frames = fromUnknown({});
    assert.equal(frames.includes('E1'), false);
    assert.equal(frames.at(-1), 'E0');
  });

  it('writes a run of DCRAM from its address', () => {
    assert.deepEqual(change({ codes: codesOf('Hi') }), ['20 48 69']);
    assert.deepEqual(change({ codes: codesOf('X'.padStart(24)) }), ['37 58']);
  });

  it('passes over one unchanged digit, but addresses anew after two', () => {
    assert.deepEqual(change({ codes: codesOf('A B  C') }), ['20 41 20 42', '25 43']);
  });

  it('writes CGRAM as five columns with bit 0 on top, before the code that shows it', () => {
    const glyphs = Object.assign([], { 15: LETTER_F_DOTS });
    assert.deepEqual(change({ glyphs, codes: [0x0f] }), ['4F 7F 09 09 09 01', '20 0F']);
  });

  it('lets the CGRAM address count up', () => {
    assert.deepEqual(change({ glyphs: [LETTER_F_DOTS, LETTER_F_DOTS] }), [
      '40 7F 09 09 09 01 7F 09 09 09 01',
    ]);
  });

  it('writes ADRAM, the ports, the duty and the lights', () => {
    assert.deepEqual(change({ symbols: [0, 0, 0b1010] }), ['62 0A']);
    assert.deepEqual(change({ ports: 0b1001 }), ['89']);
    assert.deepEqual(change({ duty: 5 }), ['A5']);
    assert.deepEqual(change({ mode: 'off' }), ['E1']);
    assert.deepEqual(change({ mode: 'test' }), ['E2']);
    assert.deepEqual(change({}, { mode: 'test' }), ['E0']);
  });

  for (const [digits, command] of [
    [4, 'C1'],
    [9, 'C1'],
    [16, 'C8'],
    [23, 'CF'],
    [24, 'C0'],
  ]) {
    it(`scans ${digits} digits with ${command}`, () => {
      assert.equal(driverBench('msm9201', { digits }).fromUnknown({})[1], command);
    });
  }
});
