import assert from 'node:assert/strict';
import { CHIP_IDS, closeBenches, openBench } from '../../../support/bench';

const QUICK = { digits: 4, scrollSpeed: 10, scrollPause: 0.3, scrollGap: 2, refresh: 0 };

/** What a row shows now, and after each of the next steps. */
async function film(bench, count, stepMs = 100, row = 0) {
  const seen = [];
  for (let step = 0; step < count; step++) {
    seen.push(bench.panel.rows[row]);
    await bench.clock.advance(stepMs);
  }
  return seen;
}

const passes = (bench) =>
  bench.takeEvents('screen').filter(({ event }) => event === 'scrolled').length;

describe('text that does not fit', () => {
  afterEach(closeBenches);

  for (const id of CHIP_IDS) {
    it(`scrolls on the ${id}, with a pause at each end and a gap`, async () => {
      const bench = await openBench(id, QUICK);
      await bench.send('123456');
      const expected = '1234|1234|1234|2345|3456|3456|3456|456 |56  |6  1|  12| 123|1234';
      assert.deepEqual(await film(bench, 13), expected.split('|'));
      assert.equal(passes(bench), 1);
    });
  }

  it('leaves no timer when the display closes with the text still waiting', async () => {
    const bench = await openBench('msm9201', QUICK);
    await Promise.all([bench.display.send('abcdef'), bench.close()]);
    assert.deepEqual([bench.rows[0], bench.clock.timers.size], ['abcd', 0]);
  });

  it('bounces', async () => {
    const bench = await openBench('msm9201', QUICK);
    await bench.send({ text: 'abcdef', overflow: 'bounce', scrollPause: 0 });
    assert.deepEqual(await film(bench, 6), ['abcd', 'bcde', 'cdef', 'bcde', 'abcd', 'bcde']);
  });

  it('wraps at words and hyphens into pages, and splits only a word that is too wide', async () => {
    const bench = await openBench('msm9201', { digits: 6, overflow: 'wrap', align: 'right' });
    await bench.send('to be well-fed at -5 tomorrow');
    const pages = (await film(bench, 7, 2000)).map((page) => page.replaceAll(' ', '_'));
    assert.deepEqual(pages, ['_to_be', '_well-', 'fed_at', '____-5', 'tomorr', '____ow', '_to_be']);
  });

  it('wraps onto a second row, unless it was sent to the first', async () => {
    const bench = await openBench('ml9204', { digits: 9, overflow: 'wrap' });
    await bench.send('Washing is done');
    assert.deepEqual(bench.rows, ['Washing', 'is done']);
    await bench.send({ text: 'Washing is done', row: 1 });
    assert.deepEqual(bench.rows, ['Washing', '']);
  });

  it('leaves a second row that is cleared', async () => {
    const bench = await openBench('ml9204', { digits: 9, overflow: 'wrap' });
    await bench.send('Washing is done');
    await bench.send({ row: 2, clear: true });
    assert.deepEqual(bench.rows, ['Washing', '']);
  });

  it('ends when a shorter text comes to its column', async () => {
    const bench = await openBench('msm9201', { ...QUICK, digits: 8 });
    for (const payload of ['Now', { column: 5, text: 'Something long' }, { column: 5, text: 'x' }])
      await bench.send(payload);
    assert.deepEqual([bench.rows[0], bench.clock.timers.size], ['Now x', 0]);
  });

  it('is cut, and stands still as text that fits does', async () => {
    const bench = await openBench('msm9201', QUICK);
    for (const payload of [{ text: 'abcdef', overflow: 'cut' }, 'abcd', 'abcd    ']) {
      await bench.send(payload);
      assert.deepEqual([bench.rows[0], bench.clock.timers.size], ['abcd', 0]);
    }
  });

  it('moves within its own cells, and each row by itself', async () => {
    const bench = await openBench('ml9204', { ...QUICK, digits: 6, scrollPause: 0 });
    await bench.send(['[    ]', 'ABCDEFGHI']);
    await bench.send({ text: 'abcdef', column: 2, width: 4, overflow: 'bounce' });
    await bench.clock.advance(300);
    assert.deepEqual(bench.rows, ['[bcde]', 'DEFGHI']);
    assert.equal(passes(bench), 0);
    await bench.clock.advance(100);
    assert.equal(passes(bench), 1);
  });

  it('keeps the point with its digit on segments', async () => {
    const bench = await openBench('msm9223', { ...QUICK, scrollPause: 0 });
    await bench.send('1.234');
    assert.deepEqual(await film(bench, 2), ['1.234', '1.234']);
    await bench.send('12.345');
    assert.deepEqual(await film(bench, 2), ['12.34', '2.345']);
  });

  it('does not start again for the same text, but does for another', async () => {
    const bench = await openBench('msm9201', { ...QUICK, scrollPause: 0 });
    await bench.send('abcdefghij');
    await bench.clock.advance(250);
    assert.deepEqual(await bench.send('abcdefghij'), []);
    await bench.clock.advance(50);
    assert.equal(bench.rows[0], 'defg');
    await bench.send('Something else');
    assert.equal(bench.rows[0], 'Some');
  });

  const CHANGING = {
    'a value in it keeps changing': (step) => `Power ${step * 37} W END`,
    'all of it keeps changing': (step) => `${'abc'[step % 3].repeat(8 + (step % 2))}END`,
  };
  for (const [name, textAt] of Object.entries(CHANGING)) {
    it(`reaches its end while ${name}`, async () => {
      const bench = await openBench('msm9201', QUICK);
      const seen = [];
      for (let step = 0; step < 40; step++) {
        await bench.send(textAt(step));
        seen.push(...(await film(bench, 1, 70)));
      }
      assert.ok(seen.some((row) => row.endsWith('END')));
      assert.ok(passes(bench) >= 1);
    });
  }
});

describe('blinking', () => {
  afterEach(closeBenches);

  for (const id of CHIP_IDS.filter((chipId) => chipId !== 'msm9005')) {
    it(`is timed on the ${id}`, async () => {
      const bench = await openBench(id, { digits: 3 });
      await bench.send({ text: '123', blink: [2] });
      assert.deepEqual(await film(bench, 3, 500), ['123', '1 3', '123']);
      await bench.send({ blink: 'OFF' });
      assert.deepEqual(await film(bench, 2, 500), ['123', '123']);
    });
  }

  it('costs no frame on the MSM9005', async () => {
    const bench = await openBench('msm9005');
    await bench.send({ text: '123', blink: [2] });
    await bench.clock.advance(2000);
    assert.deepEqual([bench.takeFrames(), bench.panel.blink], [[], [2]]);
  });

  it('is set for one row without touching the other', async () => {
    const bench = await openBench('ml9204', { digits: 2 });
    await bench.send({ text: ['ab', 'cd'], blink: true });
    await bench.send({ row: 1, blink: false });
    await bench.clock.advance(500);
    assert.deepEqual(bench.rows, ['ab', '']);
  });

  it('belongs to its screen', async () => {
    const bench = await openBench('msm9201', { digits: 2 });
    await bench.send('ok');
    await bench.send({ text: '!!', blink: true, notify: true, duration: 1 });
    assert.deepEqual(await film(bench, 4, 500), ['!!', '  ', 'ok', 'ok']);
  });
});

describe('an idle display', () => {
  afterEach(closeBenches);

  it('dims, stays so for the same text, and wakes for another', async () => {
    const bench = await openBench('ml9204', { idleAfter: 1, idleBrightness: 5 });
    await bench.send({ text: 'Still', brightness: 80 });
    await bench.clock.advance(1000);
    await bench.send('Still');
    assert.equal(bench.panel.brightness, 5);
    await bench.send('Moved');
    assert.equal(bench.panel.brightness, 80);
  });

  const WAKERS = {
    'a key': { simulate: { key: { row: 1, column: 1 } } },
    'a knob': { simulate: { encoder: { steps: 1 } } },
    'a notification': { text: 'Ring', notify: true, duration: 0.1 },
  };
  for (const [name, message] of Object.entries(WAKERS)) {
    it(`goes dark under a ticking clock, and wakes for ${name}`, async () => {
      const bench = await openBench('ml9204', { idleAfter: 1, wakeOnChange: false });
      await bench.clock.advance(1000);
      await bench.send('12:01');
      assert.equal(bench.rows[0], '');
      await bench.send(message);
      await bench.clock.advance(900);
      assert.equal(bench.rows[0], '12:01');
      await bench.clock.advance(300);
      assert.equal(bench.rows[0], '');
    });
  }
});
