import assert from 'node:assert/strict';
import { byteFrame } from '../../../../lib/base/frame';
import { times } from '../../../../lib/base/lists';
import { LINGER_MS } from '../../../../lib/links/ports/port-pool';
import { bareLink } from '../../../support/bare-link';
import { closeGpioBenches, GpioBench } from '../../../support/gpio/gpio-bench';

const PINS = { csPin: 5, clockPin: 17, dataPin: 27 };

/** Each pin that is let go from now on. */
function watchFloats({ host }) {
  const floated = [];
  const { close } = host;
  host.close = (fd) => (floated.push(host.files.get(fd).pin), close(fd));
  return floated;
}

describe("a deploy on a computer's own pins", () => {
  afterEach(closeGpioBenches);

  for (const id of ['pt6302', 'msm9005']) {
    it(`moves no pin of an ${id}, however long it takes`, async () => {
      const bench = new GpioBench().keepOpen();
      const settings = { resetPin: 25, refresh: 0, text: 'Same' };
      const old = await bench.add(id, settings).ready();
      await bench.line.finish(old.display.close());
      const { pinEdges } = bench.host.wiring;
      await bench.line.advance(3 * LINGER_MS);
      const next = await bench.add(id, settings, { hasChip: false }).ready();
      assert.equal(bench.host.wiring.pinEdges, pinEdges);
      await bench.line.advance(2 * LINGER_MS);
      await next.send('New');
      assert.deepEqual([old.rows, bench.host.threads.size], [['New'], 1]);
    });
  }

  it('lets go of only the pin that has lost its use', async () => {
    const bench = new GpioBench().keepOpen();
    const old = await bench.add('pt6302', { resetPin: 25 }).ready();
    const floated = watchFloats(bench);
    await bench.line.finish(old.display.close());
    await bench.add('pt6302', {}, { hasChip: false }).ready();
    await bench.line.advance(LINGER_MS);
    assert.deepEqual(floated, [25]);
  });

  it('gives back the pins of a chip that is removed, but not those that it shared', async () => {
    const bench = new GpioBench();
    const [kept, gone] = [bench.add('pt6302'), bench.add('ml9204', { csPin: 6, intPin: 26 })];
    await gone.ready();
    await bench.line.finish(gone.display.close());
    await bench.line.advance(LINGER_MS);
    await kept.send('Alone');
    assert.deepEqual([bench.host.heldPins, kept.rows], [[5, 17, 27], ['Alone']]);
  });

  it('gives pins new roles', async () => {
    const bench = new GpioBench().keepOpen();
    const old = await bench.add('ml9204', { intPin: 26 }, { hasChip: false });
    await bench.line.advance(100);
    await bench.line.finish(old.display.close());
    const next = bench.add('msm9005', { csPin: 26, clockPin: 27, dataPin: 17 });
    await (await next.ready()).send('Moved');
    assert.deepEqual(next.rows, ['Moved']);
  });

  it('lets another chip in during a long write, and stops that between two frames', async () => {
    const bench = new GpioBench();
    const slow = bench.host.attach('pt6302', { pins: PINS, settings: {} });
    const link = await bareLink(bench, 'pt6302', {}, { pins: PINS });
    const other = await bench.add('m66004', { csPin: 6 }).ready();
    const writing = link.transfer(times(5000, () => byteFrame(0x10, 0x41)));
    await other.display.send('Quick');
    await Promise.all([link.close(), writing]);
    assert.deepEqual(other.rows, ['Quick']);
    assert.ok(slow.frames.length > 0 && slow.frames.length < 1000);
    assert.ok(slow.frames.every(({ bits }) => bits === 16));
  });

  it('lets go of CS last', async () => {
    const bench = new GpioBench();
    const vfd = await bench.add('pt6302', { resetPin: 25 }).ready();
    const floated = watchFloats(bench);
    await bench.line.finish(vfd.display.close());
    assert.deepEqual(floated, [17, 27, 25, 5, undefined]);
  });

  it('leaks nothing, at whichever moment of its start it is closed', async () => {
    for (let turns = 0; turns < 40; turns++) {
      const bench = new GpioBench();
      bench.add('ml9204', { intPin: 26 });
      for (let turn = 0; turn < turns; turn++)
        await (turn < 30 ? undefined : new Promise(setImmediate));
      await bench.close();
    }
  });
});
