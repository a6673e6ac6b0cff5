import assert from 'node:assert/strict';
import { closeBenches, openBench } from '../../support/bench';

describe('what a panel says was asked for', () => {
  afterEach(closeBenches);

  it('has the rows of main as they were sent, also under another screen', async () => {
    const bench = await openBench('ml9204');
    await bench.send({ screen: 'alarm', priority: 5, text: 'Alarm' });
    await bench.send([' Tür :bell:', 'In']);
    await bench.send({ row: 2, column: 6, text: '21 °C' });
    assert.deepEqual(bench.panel.asked.main, [' Tür :bell:', 'In   21 °C']);
    assert.equal(bench.rows[0], 'Alarm');
  });

  it('has the lighting and the symbols while the glass is dark', async () => {
    const symbolNames = [{ name: 'Play', grid: 1, bit: 1 }];
    const bench = await openBench('ml9204', { idleAfter: 5, idleBrightness: 0, symbolNames });
    await bench.send({ brightness: 80, symbols: { play: true } });
    await bench.clock.advance(6000);
    assert.equal(bench.panel.brightness, 0);
    const asked = { main: ['', ''], display: 'on', brightness: 80, symbols: ['Play'] };
    assert.deepEqual(bench.panel.asked, asked);
  });
});

describe('the field rotate', () => {
  afterEach(closeBenches);

  async function shownAfter(bench, ...directions) {
    const shown = [];
    for (const rotate of directions) {
      await bench.send({ rotate });
      shown.push(bench.rows[0]);
    }
    return shown.join('');
  }

  it('goes round the highest screens in both directions', async () => {
    const bench = await openBench('msm9201');
    await bench.send({ screen: 'low', priority: -1, text: 'L' });
    assert.equal(await shownAfter(bench, 'next', 'previous'), 'LL');
    for (const text of 'ABC') await bench.send({ screen: text, text });
    assert.equal(await shownAfter(bench, 'next', 'NEXT', 'next', 'previous', 'previous'), 'BCACB');
  });

  it('ends one notification at a time', async () => {
    const bench = await openBench('msm9201');
    await bench.send('M');
    for (const text of '12') await bench.send({ notify: true, text });
    assert.equal(await shownAfter(bench, 'next', 'previous'), '2M');
  });
});
