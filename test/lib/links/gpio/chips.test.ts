import assert from 'node:assert/strict';
import { chips } from '../../../../lib';
import { countResets } from '../../../support/bare-link';
import { closeGpioBenches, GpioBench } from '../../../support/gpio/gpio-bench';
import { LONG_ROWS, tapAndSpin } from '../../../support/hands';
import { CLOCKED_CHIP_IDS } from '../../../support/bench';

const labelled = (label) => ({ chips: { '/dev/gpiochip0': { label } } });
const COMPUTERS = {
  'a Pi 4': {},
  'a Pi 5, whose writes come late': { ...labelled('pinctrl-rp1'), buffersWrites: true },
  'a Pi whose clock counts microseconds': { ...labelled('pinctrl-bcm2835'), tickNs: 1000 },
};

describe("chips on a simulated computer's own pins", () => {
  afterEach(closeGpioBenches);

  for (const [name, traits] of Object.entries(COMPUTERS)) {
    for (const id of CLOCKED_CHIP_IDS) {
      it(`drives the ${id} within its datasheet's times on ${name}`, async () => {
        const bench = new GpioBench(traits);
        const vfd = await bench.add(id, { resetPin: 'GPIO25' }).ready();
        await vfd.send({ text: '1234', brightness: 40 });
        assert.deepEqual(vfd.chip.emulator.glass(), vfd.display.sync.emulator.glass());
        assert.ok(vfd.chip.frames.length > 1);
        if (!chips[id].inputs) return;
        vfd.chip.emulator.inputs.setKey(1, 1, true);
        await bench.line.advance(60);
        assert.deepEqual(
          vfd.takeEvents('key').map(({ action }) => action),
          ['down'],
        );
      });
    }
  }

  it('would break the times if it took a Pi 5 for a Pi 4', async () => {
    const bench = new GpioBench({ buffersWrites: true });
    const { display } = await bench.add('pt6302').ready();
    await bench.line.finish(display.close());
    assert.match(bench.host.violations.splice(0).join(), /Clock low time/);
  });

  for (const intPin of [26, undefined]) {
    it(`loses no tap or turn while rows scroll, ${intPin ? 'with' : 'without'} INT`, async () => {
      const vfd = await new GpioBench().add('ml9204', { intPin }).ready();
      await vfd.send(LONG_ROWS);
      assert.deepEqual(await tapAndSpin(vfd, 5), { lostCounts: 0, wrongKeys: 0 });
    });
  }

  it('reads no keys while INT is low', async () => {
    const bench = new GpioBench();
    const vfd = await bench.add('ml9204', { intPin: 26, refresh: 0, powerCheck: false }).ready();
    await bench.line.advance(1000);
    const { calls, clockReads } = bench.host;
    await bench.line.advance(200);
    assert.deepEqual([bench.host.calls, bench.host.clockReads], [calls, clockReads]);
    vfd.chip.emulator.inputs.setKey(0, 0, true);
    await bench.line.advance(0);
    assert.equal(vfd.takeEvents('key')[0].name, 'S11');
  });

  it('finds a key that was down before the link came up', async () => {
    const bench = new GpioBench();
    const vfd = bench.add('msm9223', { intPin: 26 });
    vfd.chip.emulator.inputs.setKey(0, 0, true);
    await vfd.ready();
    await bench.line.advance(100);
    assert.equal((await vfd.send({ read: 'keys' })).payload.length, 1);
  });

  it("reads the MSM9005's RAM on its data-in pin", async () => {
    const vfd = await new GpioBench().add('msm9005').ready();
    await vfd.send('AB');
    const { payload } = await vfd.send({ read: 'ram' });
    assert.match(JSON.stringify(payload), /65,66|41 42/);
  });

  it('pulses RESET when asked, and sets the chip up again', async () => {
    const vfd = await new GpioBench().add('pt6302', { resetPin: 25 }).ready();
    await vfd.send('Kept');
    const resets = countResets(vfd.chip.emulator);
    await vfd.send({ reset: true });
    assert.deepEqual([resets.count, vfd.rows], [1, ['Kept']]);
  });

  it('tells of a chip without power, and restores it afterwards', async () => {
    const bench = new GpioBench();
    const vfd = await bench.add('ml9204').ready();
    await vfd.send('Back');
    vfd.chip.setWires('unpowered');
    await bench.line.until(() => vfd.status === 'no answer from chip');
    assert.match(vfd.display.fault.message, /stays low/);
    vfd.chip.setWires('in');
    await vfd.ready();
    assert.equal(vfd.rows[0], 'Back');
  });

  it('drives chips of each kind on shared lines', async () => {
    const bench = new GpioBench();
    const wiring = { ml9204: 5, m66004: 6, msm9005: 22, msm9223: 16 };
    const all = Object.entries(wiring).map(([id, csPin]) => bench.add(id, { csPin }));
    for (const vfd of all) await vfd.ready();
    await Promise.all(all.map((vfd, index) => vfd.send(`No ${index}`)));
    all[0].chip.emulator.inputs.setKey(0, 0, true);
    await bench.line.advance(60);
    assert.deepEqual(
      all.slice(0, 3).map(({ rows }) => rows[0]),
      ['No 0', 'No 1', 'No 2'],
    );
    assert.deepEqual(
      all.map((vfd) => vfd.takeEvents('key').length),
      [1, 0, 0, 0],
    );
  });
});
