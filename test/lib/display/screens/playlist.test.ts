import assert from 'node:assert/strict';
import { closeBenches, openBench } from '../../../support/bench';

const story = (bench) => bench.takeEvents('screen').map(({ name, event }) => `${name} ${event}`);

async function everySecond(bench, seconds) {
  const seen = [];
  for (let second = 0; second < seconds; second++) {
    seen.push(bench.rows[0]);
    await bench.clock.advance(1000);
  }
  return seen.join(' ');
}

describe('screens', () => {
  let bench;
  beforeEach(async () => (bench = await openBench('msm9201', { digits: 6, refresh: 0 })));
  afterEach(closeBenches);

  it('of the highest priority alternate, while a clock below them waits', async () => {
    await bench.send({ screen: 'clock', text: 'C' });
    await bench.send({ screen: 'a', text: 'A', priority: 1, duration: 2 });
    await bench.send({ screen: 'b', text: 'B', priority: '1', duration: 1 });
    assert.equal(await everySecond(bench, 7), 'A A B A A B A');
    await bench.send({ screen: 'A', remove: true });
    await bench.send({ screen: 'b', clear: true });
    assert.equal(await everySecond(bench, 2), 'C C');
    assert.equal(bench.clock.timers.size, 0);
  });

  it('keep their turn and their terms when they are updated', async () => {
    await bench.send({ screen: 'a', text: 'A', duration: 2 });
    await bench.send({ screen: 'b', text: 'B', duration: 2 });
    await bench.clock.advance(1000);
    await bench.send({ screen: 'a', text: 'a' });
    assert.deepEqual(await bench.send({ screen: 'b', text: 'b' }), []);
    assert.equal(await everySecond(bench, 5), 'a b b a a');
    assert.deepEqual(story(bench).slice(0, 3), ['a shown', 'a hidden', 'b shown']);
  });

  it('go when their ttl has passed since the last update, even the only one', async () => {
    await bench.send({ text: 'Fresh', ttl: 2 });
    await bench.clock.advance(1500);
    await bench.send('Again');
    assert.equal(await everySecond(bench, 3), 'Again Again ');
    assert.deepEqual(story(bench), ['main shown', 'main expired', 'main hidden']);
  });

  it('show their stale text instead, until they are updated', async () => {
    await bench.send({ screen: 't', text: '21.5', ttl: 1, stale: 'old' });
    assert.equal(await everySecond(bench, 3), '21.5 old old');
    await bench.send({ screen: 't', text: '9', column: 2 });
    assert.equal(await everySecond(bench, 2), ' 9 old');
    assert.deepEqual(story(bench), ['t shown', 't expired', 't expired']);
  });

  it('finish a scroll before they give way to an equal, but not to a higher one', async () => {
    await bench.send({ screen: 'a', text: 'abcdefghi', duration: 1, scrollSpeed: 1 });
    await bench.send({ screen: 'b', text: 'B', duration: 1 });
    assert.equal(await everySecond(bench, 6), 'abcdef bcdefg cdefgh defghi B abcdef');
    assert.deepEqual(story(bench).slice(0, 4), ['a shown', 'a scrolled', 'a hidden', 'b shown']);
    await bench.send({ screen: 'b', priority: 1 });
    assert.equal(bench.rows[0], 'B');
  });

  for (const interruption of [
    { screen: 'high', priority: 1, ttl: 1 },
    { notify: true, duration: 1 },
  ]) {
    it(`all get their turn between interruptions such as ${JSON.stringify(interruption)}`, async () => {
      await bench.send({ screen: 'a', text: 'A', duration: 3 });
      await bench.send({ screen: 'b', text: 'b'.repeat(99), duration: 1 });
      await bench.send({ screen: 'c', text: 'C', duration: 3 });
      const seen = [];
      for (let round = 0; round < 5; round++) {
        await bench.send({ text: '!', ...interruption });
        seen.push(await everySecond(bench, 3));
      }
      assert.deepEqual(seen, ['! A A', '! A bbbbbb', '! bbbbbb bbbbbb', '! C C', '! C A']);
    });
  }

  it('take no turn with an empty text, but hold the glass with a space', async () => {
    await bench.send('Clock');
    await bench.send({ screen: 'alert', priority: 1, text: ' ' });
    assert.equal(bench.rows[0], '');
    await bench.send({ screen: 'alert', text: '' });
    assert.equal(bench.rows[0], 'Clock');
  });

  it('give way though both rows scroll and never stop changing', async () => {
    const two = await openBench('ml9204', { digits: 6, refresh: 0 });
    await two.send({ screen: 'b', text: 'B' });
    for (let second = 0; second < 60; second++) {
      await two.send({
        screen: 'a',
        text: [9, 23].map((length) => 'xyz'[second % 3].repeat(length)),
      });
      await two.clock.advance(1000);
    }
    assert.ok(story(two).filter((line) => line === 'b shown').length >= 4);
  });

  it('take a new stale text while they are stale', async () => {
    await bench.send({ text: '1', ttl: 1, stale: 'old' });
    await bench.clock.advance(1000);
    await bench.send({ stale: 'older' });
    assert.equal(bench.rows[0], 'older');
  });

  it('let a notification finish, whatever its ttl', async () => {
    await bench.send({ notify: 'Ring', ttl: 1, duration: 3 });
    assert.equal(await everySecond(bench, 4), 'Ring Ring Ring ');
  });

  it('come forward by name', async () => {
    await bench.send({ screen: 'clock', text: 'C' });
    await bench.send({ screen: 'weather', text: 'W' });
    await bench.send('Weather', 'screen');
    assert.equal(bench.rows[0], 'W');
    await bench.assertRefused({ screen: 'wether' }, /Did you mean "weather"/);
  });

  it('are covered by notifications, in order and once each, and then return', async () => {
    await bench.send({ screen: 'a', text: 'A', priority: 99, duration: 1 });
    await bench.send({ screen: 'b', text: 'B', priority: 99, duration: 1 });
    await bench.clock.advance(1000);
    await bench.send({ text: 'Ring', notify: 'ON', duration: 2 });
    await bench.send({ text: 'Missed', notify: true, ttl: 1 });
    await bench.send('Mail', 'notify');
    assert.equal(await everySecond(bench, 9), 'Ring Ring Mail Mail Mail Mail Mail B A');
  });

  it('return at once when the notifications are dismissed', async () => {
    await bench.send('Main');
    await bench.send({ text: 'Ring', notify: true });
    await bench.send({ notify: true, remove: true });
    assert.equal(bench.rows[0], 'Main');
  });

  it('are limited to 64, and notifications to 64 that wait', async () => {
    for (let index = 0; index < 64; index++) await bench.send({ screen: index, text: index });
    await bench.assertRefused({ screen: 'more', text: 'x', brightness: 1 }, /the limit is 64/);
    for (let index = 0; index < 65; index++) await bench.send({ text: index, notify: true });
    await bench.assertRefused({ text: 'x', notify: true }, /the limit is 64/);
  });

  it('refuse fields that contradict each other', async () => {
    await bench.assertRefused({ temperature: 21.5 }, /pass it through a screen node/);
    await bench.assertRefused({ notify: true }, /it needs text/);
    await bench.assertRefused({ notify: 'maybe', text: 'x' }, /notify cannot be "maybe"/);
    await bench.assertRefused({ remove: true, text: 'x' }, /something to show/);
    await bench.assertRefused({ text: 'x', ttl: -1 }, /ttl cannot be -1/);
  });
});
