import assert from 'node:assert/strict';
import { LETTER_F_DOTS } from '../../../support/bench';
import { codesOf, driverBench } from '../../../support/driver-bench';

describe('M66004 driver', () => {
  const { change } = driverBench('m66004');

  it('gets back in step, then sends every register, character and cursor', () => {
    const { fromUnknown } = driverBench('m66004', { digits: 15, digitTime: '256' });
    const codes = codesOf('ABCDEFGHIJKLMNO');
    assert.deepEqual(fromUnknown({ mode: 'off', duty: 7, ports: 3, codes }), [
      'F5 F5 F5 F5 F5 F5',
      'F0',
      'FB',
      '06',
      'F7',
      'F5',
      '0F',
      'E0 41 42 43 44 45 46 47 48 49 4A 4B 4C 4D 4E 4F',
      '80 81 82 83 84 85 86 87 88 89 8A 8B 8C 8D 8E',
    ]);
  });

  it('takes 128 periods a digit unless told otherwise', () => {
    assert.deepEqual(driverBench('m66004').fromUnknown({}).slice(2, 4), ['07', 'F6']);
  });

  it('names the digit before its characters', () => {
    assert.deepEqual(change({ codes: codesOf('AAA'.padStart(16)) }), ['ED 41 41 41']);
  });

  it('writes the letter F with D7 on top, and shows it as code 90', () => {
    assert.deepEqual(change({ glyphs: [LETTER_F_DOTS], codes: [0x90] }), [
      'FC 00 FE 90 90 90 80',
      'E0 90',
    ]);
  });

  it('switches single cursors', () => {
    const ninth = Object.assign([], { 8: 1 });
    assert.deepEqual(change({ symbols: ninth }, { symbols: [1] }), ['80 18']);
  });

  it('sets the ports, the dimmer and the lights', () => {
    assert.deepEqual(change({ ports: 0b10 }), ['FA']);
    assert.deepEqual(change({ duty: 3 }), ['0B']);
    assert.deepEqual(change({ mode: 'off' }), ['F0']);
    assert.deepEqual(change({ mode: 'test' }), ['F3']);
    assert.deepEqual(change({}, { mode: 'off' }), ['F1']);
  });
});
