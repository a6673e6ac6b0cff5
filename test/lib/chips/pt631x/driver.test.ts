import assert from 'node:assert/strict';
import { chips, Display } from '../../../../lib';
import { closeBenches, openBench, repeated } from '../../../support/bench';

const FAMILY = ['pt6311', 'pt6312', 'pt6315'];
const board = (id, name) => chips[id].boards.find((one) => one.name.includes(name)).settings;

describe('the PT631x driver', () => {
  afterEach(closeBenches);

  const SET_UPS = {
    pt6311: ['41 1F', '40', `C0 ${repeated('00', 24)}`, '00'],
    pt6312: ['41 0F', '40', `C0 ${repeated('00', 12)}`, '02'],
    pt6315: ['41 0F', '40', `C0 ${repeated('00', 24)}`, '04'],
  };
  for (const [id, contents] of Object.entries(SET_UPS)) {
    it(`starts the ${id}'s key scan on blank glass, even if it is to stay dark`, async () => {
      const bench = await openBench(id, { brightness: 0 });
      assert.deepEqual(bench.takeFrames(), ['80', ...contents, '88', '80']);
      await bench.send({ text: 'HI', simulate: { key: { row: 1, column: 2 } } });
      await bench.clock.advance(50);
      assert.deepEqual(
        bench.takeEvents('key').map(({ action }) => action),
        ['down', 'up'],
      );
    });

    it(`rewrites the ${id} before the command that dims, since that also lights`, async () => {
      const bench = await openBench(id);
      assert.deepEqual(await bench.send({ duty: 3 }), [...contents, '8B']);
      assert.deepEqual(await bench.send({ display: 'off' }), ['83']);
    });
  }

  // Grids, the mode's byte, and the segments that are left.
  const MODES = {
    pt6311: [
      [8, '00', 20],
      [9, '08', 19],
      [12, '0B', 16],
      [14, '0D', 14],
      [15, '0E', 13],
      [16, '0F', 12],
    ],
    pt6312: [
      [4, '00', 16],
      [6, '02', 16],
      [7, '03', 15],
      [11, '07', 11],
    ],
    pt6315: [
      [4, '00', 24],
      [11, '07', 17],
      [12, '08', 16],
    ],
  };
  for (const id of FAMILY) {
    it(`trades the ${id}'s segments for grids, and has a digit on each`, async () => {
      for (const [grids, mode, segments] of MODES[id]) {
        const bench = await openBench(id, { grids });
        assert.equal(bench.takeFrames().at(-2), mode);
        const text = '2345678923456789'.slice(0, grids);
        await bench.send(text);
        assert.deepEqual(bench.rows, [text]);
        await bench.send({ segments: { [grids]: [segments] } });
        assert.deepEqual(bench.panel.segments[grids], [segments]);
        await bench.assertRefused({ segments: { 1: [segments + 1] } }, RegExp(`1 to ${segments}`));
      }
    });

    it(`shows text on each of the ${id}'s known boards`, async () => {
      for (const { name, settings } of chips[id].boards) {
        const bench = await openBench(id, settings);
        await bench.send('234567');
        assert.deepEqual(bench.rows, ['234567'], name);
      }
    });
  }

  it('lights an LED with a 0, and chooses RAM again', async () => {
    const bench = await openBench('pt6311');
    assert.deepEqual(await bench.send({ ports: { LED1: true, LED5: true } }), ['41 0E', '40']);
    assert.equal(bench.panel.ports, 0b10001);
  });

  it("names the Kenwood's symbols", async () => {
    const bench = await openBench('pt6311', board('pt6311', 'Kenwood'));
    assert.deepEqual(await bench.send({ symbols: { play: true, dvd: true } }), ['C1 02', 'E1 01']);
  });

  it('refuses a count of grids that the chip lacks', () => {
    assert.throws(() => new Display(chips.pt6311, { grids: 7 }), /Setting grids.*8 to 16/);
  });

  describe("beside other drivers' traces", () => {
    it('puts an A on GR8 of the AOTOM', async () => {
      const bench = await openBench('pt6311', board('pt6311', 'AOTOM'));
      assert.deepEqual(await bench.send('A'), ['D5 F1 43']);
      await bench.send({ raw: `40 / C0 ${repeated('00', 39)} / 00 / 8F` });
      assert.deepEqual([bench.rows, bench.panel.duty], [[''], 7]);
      await bench.send({ raw: '40 / D5 F1 43 00' });
      assert.deepEqual(bench.rows, ['A']);
    });

    it('shows HI on a PT6315, and then its colon', async () => {
      const bench = await openBench('pt6315');
      assert.deepEqual(await bench.send('HI'), ['C0 F0 43 00 03 50']);
      assert.deepEqual(await bench.send('HI  :'), ['CA 20']);
      await bench.send('');
      await bench.send({ raw: `40 / C0 F0 43 00 03 50 00 ${repeated('00', 18)} / 04 / 8F` });
      assert.deepEqual(bench.rows, ['HI']);
      await bench.send({ raw: '44 / CA 20 / 04 / 8F' });
      assert.deepEqual(bench.rows, ['HI  :']);
    });

    it('shows 123456 on four grids of a PT6312', async () => {
      const bench = await openBench('pt6312', board('pt6312', '7-segment'));
      assert.deepEqual(await bench.send('123456'), ['C0 48 00 D6 00 78 DA BE BA']);
      await bench.send('');
      await bench.send({ raw: '00 / 8F / 40 / 40 / C0 48 00 D6 00 78 DA BE BA' });
      assert.deepEqual(bench.rows, ['123456']);
    });

    it("reads a PT6312's three bytes of keys, and chooses RAM again", () => {
      assert.deepEqual(chips.pt6312.inputs.switches.frames, [
        { bytes: [0x42], bits: 8, thenRead: 24 },
        { bytes: [0x40], bits: 8 },
      ]);
    });

    it("takes the Kenwood's start, and its LEDs after an address", async () => {
      const bench = await openBench('pt6311', board('pt6311', 'Kenwood'));
      await bench.send('DVD');
      await bench.send({ raw: `0B / 40 / 88 / C0 ${repeated('00', 48)} / 41 / C0 1D / 40` });
      const { segments, duty, ports } = bench.panel;
      assert.deepEqual([bench.rows, Object.keys(segments).length, duty, ports], [[''], 12, 0, 2]);
    });
  });
});
