import assert from 'node:assert/strict';
import { CHIP_IDS, closeBenches, openBench } from '../../support/bench';
import { ManualClock } from '../../support/manual-clock';

const MINUTE = 60_000;
const NIGHT = { nightStart: '22:00', nightEnd: '22:10', timeZone: 'Asia/Kolkata', refresh: 0 };

async function openAt(time, settings = {}, { id = 'pt6302', restore } = {}) {
  const clock = new ManualClock();
  clock.startedAt = Date.parse(`2026-06-14T${time}+05:30`);
  const bench = await openBench(id, { ...NIGHT, ...settings }, { clock, restore });
  if (!restore) await bench.send({ text: '12', brightness: 80 });
  return bench;
}

async function brightnessAfter(bench, ms) {
  await bench.clock.advance(ms);
  return bench.panel.brightness;
}

describe('a display at night', () => {
  afterEach(closeBenches);

  for (const id of CHIP_IDS) {
    it(`darkens the ${id}, and says why`, async () => {
      const bench = await openAt('21:59:59', {}, { id });
      const day = bench.panel;
      assert.equal(await brightnessAfter(bench, 999), 80);
      await bench.clock.advance(1);
      const { rows, override, asked } = bench.panels.at(-1).payload;
      assert.equal(rows.join('').trim(), '');
      assert.deepEqual([override, asked.display, asked.brightness], ['night', 'on', 80]);
      bench.clock.startedAt += 9 * MINUTE;
      await bench.clock.advance(MINUTE);
      assert.deepEqual(bench.panel, day);
    });
  }

  it('keeps a brightness for the morning, and is never brighter than it', async () => {
    const bench = await openAt('22:05', { nightBrightness: 10 });
    await bench.send({ brightness: 3 });
    assert.deepEqual([bench.panel.brightness, bench.panel.override], [3, undefined]);
    await bench.send({ brightness: 90 });
    assert.deepEqual(await bench.send({ brightness: 60, display: 'on' }), []);
    await bench.display.send({ brightness: 70 });
    const { brightness, asked } = bench.panels.at(-1).payload;
    assert.deepEqual([brightness, asked.brightness], [10, 70]);
    assert.equal(await brightnessAfter(bench, 5 * MINUTE), 70);
  });

  it('is never above a duty that was asked for', async () => {
    const bench = await openAt('22:05', { nightBrightness: 89.9 }, { id: 'ml9204' });
    for (let duty = 760; duty < 800; duty++) {
      await bench.send({ duty });
      assert.ok(bench.panel.duty <= duty);
    }
  });

  for (const display of ['off', 'standby']) {
    it(`stays ${display} through the night and after it`, async () => {
      const bench = await openAt('21:59', { nightBrightness: 10 }, { id: 'ml9204' });
      await bench.send({ display });
      bench.takeFrames();
      await bench.clock.advance(12 * MINUTE);
      assert.deepEqual(bench.takeFrames(), []);
      await bench.send({ notify: 'Hi' });
      assert.equal(bench.panel.display, display);
    });
  }

  it('starts dark after a restart, and has kept the day’s brightness', async () => {
    const before = await openAt('22:04');
    await before.send({ display: 'on' });
    const bench = await openAt('22:05', {}, { restore: before.display.snapshot() });
    assert.deepEqual(
      bench.panels.map(({ payload }) => payload.brightness),
      [0],
    );
    assert.deepEqual([await brightnessAfter(bench, 5 * MINUTE), bench.rows], [80, ['12']]);
  });

  it('follows a clock that is set, forwards or back, within a minute', async () => {
    const bench = await openAt('12:00');
    bench.clock.startedAt += 602.5 * MINUTE;
    assert.equal(await brightnessAfter(bench, MINUTE), 0);
    bench.clock.startedAt -= 300 * MINUTE;
    assert.equal(await brightnessAfter(bench, MINUTE), 80);
  });

  const WAKERS = {
    'a key': [{ simulate: { key: { row: 1, column: 1 } } }],
    'a knob': [{ simulate: { encoder: { steps: 1 } } }],
    wake: [{ wake: true }],
    'switching on': [{ display: 'off' }, { display: 'on' }],
  };
  for (const [what, messages] of Object.entries(WAKERS)) {
    it(`wakes for a while at ${what}`, async () => {
      const bench = await openAt('22:01', { nightWake: 3 }, { id: 'msm9223' });
      await bench.clock.advance(500);
      for (const message of messages) await bench.send(message);
      assert.equal(await brightnessAfter(bench, 2900), 80);
      assert.equal(await brightnessAfter(bench, 500), 0);
    });
  }

  const HOLDERS = {
    'a notification': { notify: 'Door', duration: 60 },
    'a menu': { screen: 'menu', text: 'Light', priority: 9, ttl: 60, wake: true },
  };
  for (const [what, message] of Object.entries(HOLDERS)) {
    it(`stays awake while ${what} shows, and for a while after`, async () => {
      const bench = await openAt('22:01', { nightWake: 10 });
      await bench.send(message);
      assert.equal(await brightnessAfter(bench, 59_000), 80);
      assert.equal(await brightnessAfter(bench, 10_999), 80);
      assert.equal(await brightnessAfter(bench, 1), 0);
    });
  }

  it('is lit only by lightUp when it is not to wake', async () => {
    const bench = await openAt('22:01', { nightWake: 0 });
    await bench.send({ notify: 'Quiet', wake: true });
    assert.equal(await brightnessAfter(bench, 0), 0);
    await bench.send({ notify: 'Loud', lightUp: true });
    assert.equal(await brightnessAfter(bench, 5000), 80);
    assert.equal(await brightnessAfter(bench, 5000), 0);
  });

  it('takes the dimmer of idle and night, and new text ends only idle', async () => {
    const bench = await openAt('22:01', { nightBrightness: 10, idleAfter: 60 });
    assert.deepEqual([await brightnessAfter(bench, MINUTE), bench.display.override], [0, 'idle']);
    await bench.send('34');
    assert.deepEqual([bench.panel.brightness, bench.display.override], [10, 'night']);
  });

  it('draws nothing between its two times, and leaves no timer', async () => {
    const bench = await openAt('22:01');
    bench.display.on('change', () => assert.fail('drawn'));
    await bench.clock.advance(8 * MINUTE);
    assert.deepEqual(bench.warnings, []);
    await bench.close();
    assert.equal(bench.clock.timers.size, 0);
  });
});
