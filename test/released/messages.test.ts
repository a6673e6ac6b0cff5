import assert from 'node:assert/strict';
import { chips } from '../../lib';
import { fieldReadersOf } from '../../lib/display/messages/fields';
import { readSettings } from '../../lib/display/settings';
import { createBoard } from '../../lib/glass/board';
import { closeBenches, openBench } from '../support/bench';
import { openSource } from '../support/screen-source';

const RELEASED_FIELDS = `text row column width align overflow scrollSpeed scrollPause scrollGap
  pageTime plain glyphs bar sparkline clear screen priority duration ttl stale remove notify
  brightness duty display wake ports symbols blink segments read refresh raw simulate`.split(/\s+/);
const BOARD = createBoard(chips.m66004, readSettings(chips.m66004, {}));
const LATER_FIELDS = Object.keys(fieldReadersOf(BOARD)).filter(
  (field) => !RELEASED_FIELDS.includes(field),
);

describe('a message that 0.1.0 took', () => {
  afterEach(closeBenches);

  for (const topic of LATER_FIELDS) {
    it(`is still shown under the topic ${topic}, which later became a field`, async () => {
      const bench = await openBench('m66004');
      for (const [payload, shown] of [
        ['Timer reset', 'Timer reset'],
        [0, '0'],
        [1, '1'],
        [Buffer.from('1'), '1'],
        [{ text: '90°' }, '90°'],
      ]) {
        await bench.send({ clear: true });
        await bench.send(payload, topic);
        assert.deepEqual(bench.rows, [shown]);
      }
    });
  }

  it('leaves those topics to the commands that only a later field has', async () => {
    const bench = await openBench('m66004');
    for (const screen of ['a', 'b']) await bench.send({ screen, text: screen });
    await bench.send(' Next', 'rotate');
    assert.deepEqual(bench.rows, ['b']);
    assert.deepEqual(await bench.send(false, 'reset'), []);
    const setUp = await bench.send({ reset: true });
    assert.deepEqual([await bench.send(true, 'reset'), bench.rows], [setUp, ['b']]);
  });

  for (const path of ['list[0]name', 'list..0.name', 'list.0.name.', 'list[0]]name']) {
    it(`still fills the loosely written name ${path}`, () => {
      const payload = { list: [{ name: 'Rain' }] };
      for (const name of [path, `payload.${path}`, `sky.${path}`]) {
        assert.equal(openSource({ template: `{{${name}}}` }).say('sky', payload), 'Rain', name);
      }
    });
  }
});
