import assert from 'node:assert/strict';
import { chips } from '../../../../lib';
import { repeated } from '../../../support/bench';
import { codesOf, driverBench } from '../../../support/driver-bench';

describe('MSM9005 driver', () => {
  const { change, fromUnknown, spell } = driverBench('msm9005');

  it('clears characters and arbitrators with ordinary writes', () => {
    assert.deepEqual(fromUnknown({ mode: 'off' }), [
      'C:88',
      'C:8C 9C B0 86',
      'C:83',
      'C:C0',
      `D:${repeated('20', 13)}`,
      `C:C0 ${repeated('00', 13)}`,
      'C:D0',
      `D:${repeated('00', 13)}`,
      `C:D0 ${repeated('00', 13)}`,
    ]);
  });

  it('loads the pointer, then sends data with C/D low', () => {
    assert.deepEqual(change({ codes: codesOf('  Hi') }), ['C:C2', 'D:48 69']);
    assert.deepEqual(change({ symbols: [0, 0b10001] }), ['C:D1', 'D:11']);
  });

  it('blinks characters with CHB', () => {
    assert.deepEqual(change({ blinks: [false, true] }, { blinks: [true] }), ['C:C0 00 02']);
  });

  it('blinks five arbitrators at once with CHB', () => {
    assert.deepEqual(change({ blinkingSymbols: [0, 31] }), ['C:D1 02']);
  });

  it('blinks single arbitrators through ABB, and then stops it', () => {
    assert.deepEqual(change({ blinkingSymbols: [0b00100] }), ['C:D0 9D 8D', 'D:04', 'C:8C 9C']);
  });

  it('sets the solid blink pattern when asked', () => {
    assert.ok(driverBench('msm9005', { blinkPattern: 'Solid' }).fromUnknown({}).includes('C:82'));
  });

  it('switches the panel', () => {
    assert.deepEqual(change({ mode: 'off' }), ['C:88']);
    assert.deepEqual(change({}, { mode: 'off' }), ['C:89']);
  });

  it('reads each RAM by AINC with SO enabled and LOT cleared', () => {
    assert.deepEqual(spell(chips.msm9005.ram.frames), [
      `C:B0 87 C0 ${repeated('8A', 13)} 86`,
      `C:B0 87 D0 ${repeated('8A', 13)} 86`,
    ]);
  });
});
