import assert from 'node:assert/strict';
import { closeBenches, openBench } from '../../../support/bench';

describe('a row that is cut', () => {
  afterEach(closeBenches);

  async function seenOf(payload) {
    const bench = await openBench('msm9201', { digits: 4, overflow: 'cut' });
    await bench.send(payload);
    const [first] = bench.panel.rows;
    await bench.clock.advance(5000);
    return [first, ...bench.panels.map(({ payload }) => payload.rows[0])];
  }

  it('scrolls instead if it is a number that would read as another', async () => {
    for (const [payload, end] of [
      [123456, '3456'],
      [-1234, '1234'],
      ['12345.6 W', '.6 W'],
      ['5.5e-17', 'e-17'],
    ])
      assert.ok((await seenOf(payload)).includes(end), end);
  });

  it('stands still if it is a text, or loses only decimals', async () => {
    for (const text of ['1234.56', '21.55 °C', 'No 12345', '10000 Maniacs', '0123456789'])
      assert.deepEqual([...new Set(await seenOf(text))], [text.slice(0, 4)]);
  });
});
