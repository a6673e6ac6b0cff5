import assert from 'node:assert/strict';
import { chips } from '../../../lib';
import { CHIP_IDS, closeBenches, openBench } from '../../support/bench';

const BELL = { text: '12', notify: true, lightUp: true, duration: 3 };

describe('a notification with lightUp', () => {
  afterEach(closeBenches);

  for (const id of CHIP_IDS) {
    it(`lights a dark ${id} while it shows, and changes nothing that is kept`, async () => {
      for (const dark of [{ display: 'off' }, { display: 'standby' }, { brightness: 0 }]) {
        if (dark.display && !chips[id].modes.includes(dark.display)) continue;
        const bench = await openBench(id);
        await bench.send({ text: '34', brightness: 40 });
        await bench.send(dark);
        const kept = bench.display.snapshot();
        const before = bench.panel;

        await bench.send(BELL);
        await bench.clock.advance(2999);
        const { display, brightness, override } = bench.panel;
        assert.deepEqual([bench.rows[0].trim(), display, brightness], ['12', 'on', 40]);
        assert.deepEqual([override, bench.panel.asked], ['notification', before.asked]);
        assert.deepEqual(bench.display.snapshot(), kept);

        await bench.clock.advance(1);
        assert.deepEqual(bench.panel, before);
      }
    });
  }

  it('leaves an idle glass idle afterwards', async () => {
    const bench = await openBench('pt6302', { idleAfter: 60 });
    await bench.send('34');
    await bench.clock.advance(60_000);
    await bench.send(BELL);
    assert.deepEqual([bench.rows, bench.panel.override], [['12'], undefined]);
    await bench.clock.advance(3000);
    assert.deepEqual([bench.rows, bench.panel.override], [[''], 'idle']);
  });

  it('lights the glass for no other notification, and not once it is dismissed', async () => {
    const bench = await openBench('pt6302');
    await bench.send({ display: false });
    await bench.send({ notify: 'Quiet', wake: true, duration: 1 });
    await bench.send({ notify: 'Loud', lightUp: 'ON' });
    assert.deepEqual(bench.rows, ['']);
    await bench.clock.advance(1000);
    assert.deepEqual(bench.rows, ['Loud']);
    await bench.send({ notify: true, remove: true });
    assert.equal(bench.panel.display, 'off');
  });

  it('stays on if the glass is switched on meanwhile', async () => {
    const bench = await openBench('pt6302');
    await bench.send({ text: '34', display: false });
    await bench.send(BELL);
    await bench.send({ display: true });
    assert.deepEqual(bench.rows, ['12']);
    await bench.clock.advance(3000);
    assert.deepEqual(bench.rows, ['34']);
  });

  it('is refused without notify', async () => {
    const bench = await openBench('pt6302');
    await bench.assertRefused({ text: 'Hi', lightUp: true }, /lightUp .* needs notify/);
  });
});
