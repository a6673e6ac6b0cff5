import assert from 'node:assert/strict';
import { chips } from '../../../../lib';
import { LETTER_F_DOTS, repeated } from '../../../support/bench';
import { codesOf, driverBench } from '../../../support/driver-bench';

describe('ML9204 driver', () => {
  const { change, fromUnknown, spell } = driverBench('ml9204', { digits: 9 });
  const gcramAndDigits = (gridMap) =>
    driverBench('ml9204', { gridMap }).fromUnknown({}).slice(1, 3);

  it('wakes the chip, puts it out, and writes GCRAM before anything else', () => {
    const plainWiring = '01 00 00 02 00 00 04 00 00 08 00 00 10 00 00 20 00 00 40 00 00 80 00 00';
    assert.deepEqual(fromUnknown({ mode: 'off', duty: 960 }), [
      '(0)',
      '71',
      `40 ${plainWiring} 00 01 00 ${repeated('00 00 00', 15)}`,
      '61',
      '50 F0',
      `10 ${repeated('20', 9)}`,
      `30 ${repeated('00', 9)}`,
      `90 ${repeated('20', 9)}`,
      `B0 ${repeated('00', 9)}`,
    ]);
  });

  it('straps COM4 and COM5 for digit 4 of 9, as in the first worked example', () => {
    assert.deepEqual(gcramAndDigits([1, 2, 3, '4, 5', 6, 7, 8, 9, 10]), [
      '40 01 00 00 02 00 00 04 00 00 18 00 00 20 00 00 40 00 00 80 00 00 00 01 00 00 02 00 ' +
        repeated('00 00 00', 15),
      '61',
    ]);
  });

  it('straps COM1, COM23 and COM24 for digit 1 of 22, as in the second worked example', () => {
    const others = Array.from({ length: 21 }, (_, index) => [index + 2]);
    assert.deepEqual(gcramAndDigits([[1, 23, 24], ...others]), [
      '40 01 00 C0 02 00 00 04 00 00 08 00 00 10 00 00 20 00 00 40 00 00 80 00 00 ' +
        '00 01 00 00 02 00 00 04 00 00 08 00 00 10 00 00 20 00 00 40 00 00 80 00 ' +
        '00 00 01 00 00 02 00 00 04 00 00 08 00 00 10 00 00 20 00 00 00 00 00 00',
      '6E',
    ]);
  });

  it('writes DCRAM and ADRAM from 00 up to the last change', () => {
    assert.deepEqual(change({ codes: codesOf('  A') }), ['10 20 20 41']);
    assert.deepEqual(change({ second: { codes: codesOf('B') } }), ['90 42']);
    assert.deepEqual(change({ symbols: [0, 1], second: { symbols: [1] } }), ['30 00 01', 'B0 01']);
  });

  it('writes CGRAM from slot 0 with no address, for each row', () => {
    const glyphs = [undefined, LETTER_F_DOTS];
    assert.deepEqual(change({ glyphs, second: { glyphs: [LETTER_F_DOTS] } }), [
      '20 00 00 00 00 00 7F 09 09 09 01',
      'A0 7F 09 09 09 01',
    ]);
  });

  it('splits the duty into D0 and D1, then D2 to D9', () => {
    assert.deepEqual(change({ duty: 1 }), ['51 00']);
    assert.deepEqual(change({ duty: 959 }), ['53 EF']);
  });

  it('switches the lights, sleeps, and wakes with a bare CS pulse', () => {
    assert.deepEqual(change({ mode: 'test' }), ['72']);
    assert.deepEqual(change({ mode: 'standby' }), ['71', 'F0']);
    assert.deepEqual(change({}, { mode: 'standby' }), ['(0)', '70']);
  });

  it('reads 42 bits after D0, and stops the scan with C0', () => {
    const { switches, stopScan } = chips.ml9204.inputs;
    assert.deepEqual(spell([stopScan, ...switches.frames]), ['C0', 'D0', '(42)']);
    // S11 and S56 down; encoder 1 is 3 clockwise, 2 is 7 the other way, 3 is back at 0.
    const { keys, encoders } = switches.decode([0x01, 0x00, 0x00, 0xa0, 0x7d, 0x00]);
    assert.deepEqual([keys.indexOf(true), keys.lastIndexOf(true)], [0, 29]);
    assert.deepEqual(encoders, [
      { counts: 3, saturated: false, counterclockwise: false },
      { counts: -7, saturated: true, counterclockwise: true },
      { counts: 0, saturated: false, counterclockwise: true },
    ]);
  });
});
