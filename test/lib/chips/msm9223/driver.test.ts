import assert from 'node:assert/strict';
import { chips } from '../../../../lib';
import { driverBench } from '../../../support/driver-bench';

describe('MSM9223 driver', () => {
  const { change, fromUnknown, spell } = driverBench('msm9223');

  it('sends S1 to S27 and then the grid, in 30 bits', () => {
    assert.deepEqual(change({ segments: [1, 1 << 26, 0x3f] }), [
      '01 00 00 08(30)',
      '00 00 00 14(30)',
      '3F 00 00 18(30)',
    ]);
  });

  it('writes equal grids at once in mode 0', () => {
    assert.deepEqual(change({ segments: [6, 6, 6] }), ['06 00 00 00(30)']);
  });

  it('sends D1 to D10 and then 0 0 1, in 13 bits', () => {
    assert.deepEqual(change({ duty: 1023 }), ['FF 13(13)']);
    assert.deepEqual(change({ duty: 1016 }), ['F8 13(13)']);
    assert.deepEqual(change({ duty: 64 }), ['40 10(13)']);
  });

  it('goes dark through the duty, and lights all through the latches', () => {
    assert.deepEqual(change({ mode: 'off', duty: 64 }, { duty: 64 }), ['00 10(13)']);
    assert.deepEqual(change({ mode: 'test' }), ['FF FF FF 07(30)']);
  });

  it('writes the latches before it raises the duty', () => {
    assert.deepEqual(fromUnknown({ duty: 64 }), ['00 00 00 00(30)', '40 10(13)']);
  });

  it('leaves grid 3 alone in duplex', () => {
    assert.deepEqual(driverBench('msm9223', { grids: 2 }).fromUnknown({ segments: [1, 2] }), [
      '00 10(13)',
      '01 00 00 08(30)',
      '02 00 00 10(30)',
    ]);
  });

  it('sends the 3 mode bits alone to stop the scan and to read', () => {
    const { stopScan, switches, adc } = chips.msm9223.inputs;
    assert.deepEqual(spell([stopScan, ...switches.frames]), ['05(3)', '06(3)', '(29)']);
    assert.deepEqual([spell(adc.frames)[0], adc.frames[1].bits], ['07(3)', 48]);
  });

  it('finds S55, R1 and Q1 to Q3 in bits 25 to 29', () => {
    const { keys, encoders } = chips.msm9223.inputs.switches.decode([0, 0, 0, 0b01011]);
    assert.equal(keys.indexOf(true), 24);
    assert.deepEqual(encoders, [{ counts: -2, saturated: false, counterclockwise: true }]);
  });
});
