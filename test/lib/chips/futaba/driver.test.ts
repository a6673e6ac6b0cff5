import assert from 'node:assert/strict';
import { closeBenches, LETTER_F_DOTS, openBench, repeated } from '../../../support/bench';
import { codesOf, driverBench } from '../../../support/driver-bench';

describe('Futaba driver', () => {
  afterEach(closeBenches);
  const { change, fromUnknown } = driverBench('futaba');

  it('sets up 8 digits by default, awake and with the lights off', () => {
    assert.deepEqual(fromUnknown({ mode: 'off', duty: 240 }), [
      'EC',
      'EA',
      'E0 07',
      'E4 F0',
      `20 ${repeated('20', 8)}`,
      `60 ${repeated('00', 8)}`,
    ]);
    assert.ok(driverBench('futaba', { digits: 16 }).fromUnknown({}).includes('E0 0F'));
  });

  it('writes text and a glyph', () => {
    assert.deepEqual(change({ codes: codesOf('0123'), glyphs: [LETTER_F_DOTS] }), [
      '40 7F 09 09 09 01',
      '20 30 31 32 33',
    ]);
  });

  it('goes into standby dark, and comes out running', () => {
    assert.deepEqual(
      [change({ mode: 'standby' }), change({}, { mode: 'standby' })],
      [
        ['EA', 'ED'],
        ['EC', 'E8'],
      ],
    );
  });

  it('refuses all-on however it is asked for, and says why', async () => {
    const bench = await openBench('futaba');
    await bench.assertRefused({ display: ' Test' }, /forbids lighting every dot/);
    for (const raw of ['E9', 'eb 00', 'E8 E9', 'E4 10 EB', '20 41 / E9', [[0xe9]]]) {
      await bench.assertRefused({ raw }, /forbids lighting every dot/);
    }
    await bench.assertRefused({ raw: 'E0 87' }, /universal function/);
    assert.deepEqual(await bench.send({ raw: 'E4 E9 / 20 EB' }), ['E4 E9', '20 EB']);
  });
});
