import assert from 'node:assert/strict';
import { chips } from '../../../../lib';
import { closeBenches, LETTER_F_DOTS, openBench, repeated } from '../../../support/bench';
import { codesOf, driverBench } from '../../../support/driver-bench';

describe('PT6302 driver', () => {
  afterEach(closeBenches);
  const { change, fromUnknown } = driverBench('pt6302');

  it('sets up ports, digits, duty and both RAMs with the lights off', () => {
    assert.deepEqual(fromUnknown({ mode: 'off', duty: 7 }), [
      '71',
      '40',
      '60',
      '57',
      `10 ${repeated('20', 16)}`,
      `30 ${repeated('00', 16)}`,
    ]);
  });

  it('writes text, a glyph and symbols from their addresses', () => {
    const glyphs = Array(8).fill(undefined).with(7, LETTER_F_DOTS);
    assert.deepEqual(change({ codes: codesOf(' Hi'), glyphs, symbols: [0, 0, 3] }), [
      '27 7F 09 09 09 01',
      '11 48 69',
      '32 03',
    ]);
  });

  it('switches the lights', () => {
    assert.deepEqual([change({ mode: 'test' }), change({}, { mode: 'off' })], [['72'], ['70']]);
  });

  it('drives the Proximus board as its public driver does', async () => {
    const bench = await openBench('pt6302', chips.pt6302.boards[0].settings);
    assert.ok(bench.takeFrames().includes('67'));
    assert.deepEqual(await bench.send({ text: 'ABC', duty: 6, ports: { P1: true } }), [
      '41',
      '56',
      '13 41 42 43',
    ]);
  });

  it('takes Latin-1 from the ROM, and refuses test modes', async () => {
    const bench = await openBench('pt6302');
    assert.deepEqual(await bench.send('ü°'), ['10 FC B0']);
    await bench.assertRefused({ raw: ['70 81'] }, /factory test mode/);
  });
});
