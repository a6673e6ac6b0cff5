import assert from 'node:assert/strict';
import { chips } from '../../lib';
import { CLOCKED_CHIP_IDS, GLYPH_CHIP_IDS, LETTER_F, LETTER_F_DOTS } from '../support/bench';
import { BridgeBench, closeBridgeBenches } from '../support/bridge-bench';

const wired = (chipId, settings, options) => new BridgeBench(options).add(chipId, settings).ready();

describe('chips on the pins of the simulated bridge', () => {
  afterEach(closeBridgeBenches);

  for (const chipId of CLOCKED_CHIP_IDS) {
    for (const baud of [115_200, 1_000_000]) {
      it(`${chipId} shows text, and takes every mode and a refresh, at ${baud} baud`, async () => {
        const vfd = await wired(chipId, {}, { baud });
        await vfd.send({ text: '21 C', brightness: 40, symbols: { 1: 1 } });
        for (const display of [...chips[chipId].modes, 'on']) await vfd.send({ display });
        await vfd.send({ refresh: true });
        assert.equal(vfd.rows[0], '21 C');
        assert.deepEqual(vfd.panel.symbols, { 1: 1 });
        assert.equal(vfd.panel.duty, vfd.display.panel().payload.duty);
      });
    }
  }

  for (const chipId of GLYPH_CHIP_IDS.filter((id) => CLOCKED_CHIP_IDS.includes(id))) {
    it(`${chipId} shows a glyph`, async () => {
      const vfd = await wired(chipId);
      await vfd.send({ glyphs: { f: LETTER_F }, text: ':f:' });
      assert.deepEqual(vfd.panel.dots[0][0], LETTER_F_DOTS);
    });
  }

  for (const chipId of CLOCKED_CHIP_IDS.filter((id) => chips[id].bus.hasResetPin)) {
    it(`${chipId} is set up after a pulse on RESET`, async () => {
      const vfd = await wired(chipId, { resetPin: 9 });
      await vfd.send('Hi');
      assert.equal(vfd.rows[0], 'Hi');
    });
  }

  it('puts the literal bytes and bit counts on the pins', async () => {
    const bench = new BridgeBench();
    const dots = await bench.add('msm9201').ready();
    const segments = await bench.add('msm9223', { csPin: 9, adcIntervalMs: 0 }).ready();
    await dots.send('Hi');
    await segments.send({ duty: 512 });
    assert.equal(dots.chip.frames.at(-1).hex, '20 48 69');
    const { hex, bits } = segments.chip.frames.findLast((frame) => frame.bits === 13);
    assert.deepEqual([hex, bits], ['00 12', 13]);
  });

  it('reads the RAM of an MSM9005 back through SO', async () => {
    const vfd = await wired('msm9005');
    await vfd.send({ text: 'Az', symbols: { 13: 0b10001 } });
    const { payload } = await vfd.send({ read: 'ram' });
    assert.deepEqual(payload.codes.slice(0, 3), [0x41, 0x7a, 0x20]);
    assert.equal(payload.symbols[12], 0b10001);
  });

  for (const chipId of ['ml9204', 'msm9223']) {
    for (const intPin of [undefined, 2]) {
      it(`${chipId} reports keys and its knob ${intPin ? 'with INT' : 'polled'}`, async () => {
        const vfd = await wired(chipId, { intPin });
        const { inputs } = vfd.chip.emulator;
        for (const down of [true, false]) {
          inputs.setKey(4, 2, down);
          await vfd.line.advance(60);
        }
        const actions = vfd.takeEvents('key').map(({ name, action }) => `${name} ${action}`);
        assert.deepEqual(actions, ['S53 down', 'S53 up']);
        for (const steps of [3, -5]) {
          inputs.turnEncoder(0, steps);
          await vfd.line.advance(40);
        }
        assert.deepEqual(vfd.takeEvents('encoder'), [
          { encoder: 1, delta: 3, position: 3 },
          { encoder: 1, delta: -5, position: -2 },
        ]);
      });
    }

    it(`${chipId} is read only four times a second while INT is low`, async () => {
      const vfd = await wired(chipId, { intPin: 2, adcIntervalMs: 0 });
      await vfd.line.advance(50);
      const before = vfd.chip.frames.length;
      await vfd.line.advance(250);
      assert.equal(vfd.chip.frames.length - before, 4);
    });
  }

  it('loses no count of a fast knob during the longest refresh', async () => {
    const vfd = await wired('ml9204', { rom: 'none' });
    await vfd.send(['abcdefghijklmno', 'ABCDEFGHIJKLMNO']);
    await vfd.line.advance(14);
    void vfd.display.send({ refresh: true });
    for (let count = 0; count < 20; count++) {
      vfd.chip.emulator.inputs.turnEncoder(0, 1);
      await vfd.line.advance(5);
    }
    await vfd.line.advance(50);
    assert.equal(vfd.takeEvents('encoder').at(-1).position, 20);
  });

  it('loses no count of a fast knob while other chips write at length', async () => {
    const bench = new BridgeBench();
    const knob = bench.add('ml9204');
    const [ports, ...slow] = ['msm9201', 'msm9005', 'msm9005'].map((id, index) =>
      bench.add(id, { csPin: 9 + index }),
    );
    for (const vfd of bench.displays) await vfd.ready();
    for (let count = 0; count < 1000; count++) void ports.display.send({ ports: count % 2 });
    for (const { display } of slow) void display.send({ refresh: true });
    for (let count = 0; count < 60; count++) {
      knob.chip.emulator.inputs.turnEncoder(0, 1);
      await bench.line.advance(5);
    }
    await bench.line.advance(50);
    assert.equal(knob.takeEvents('encoder').at(-1).position, 60);
  });

  it('reads the ADC of an MSM9223', async () => {
    const vfd = await wired('msm9223');
    await vfd.line.until(() => vfd.takeEvents('adc').length);
    vfd.chip.emulator.inputs.setAdc(5, 0xa5);
    await vfd.line.advance(120);
    const [{ channel, raw }] = vfd.takeEvents('adc');
    assert.deepEqual([channel, raw], [6, 0xa5]);
  });

  it('drives eight chips of both polarities on one clock and data line', async () => {
    const bench = new BridgeBench();
    const csPins = [4, 9, 10, 11, 12, 14, 15, 16];
    const all = csPins.map((csPin, index) =>
      bench.add(CLOCKED_CHIP_IDS[index % CLOCKED_CHIP_IDS.length], { csPin }),
    );
    for (const vfd of all) await vfd.ready();
    await bench.line.finish(
      Promise.all(all.map(({ display }, index) => display.send(100 + index))),
    );
    all[1].chip.emulator.inputs.setKey(0, 0, true);
    await bench.line.advance(50);
    assert.deepEqual(
      all.map(({ rows }) => rows[0]),
      ['100', '101', '102', '103', '104', '105', '106', '107'],
    );
    assert.equal(all[1].takeEvents('key').length, 1);
  });

  it("keeps a slow chip's long batch within the Arduino's memory", async () => {
    const vfd = await wired('msm9005');
    const line = (code) => [
      { hex: 'C0', command: true },
      { hex: code.repeat(13), command: false },
    ];
    await vfd.send({ raw: [...Array(80).fill(line('41')).flat(), ...line('42')] });
    assert.equal(vfd.rows[0], 'B'.repeat(13));
    assert.equal(vfd.chip.frames.filter(({ hex }) => hex.startsWith('41 41')).length, 80);
  });

  it('spends one round trip on a batch of frames', async () => {
    const vfd = await wired('msm9201');
    const before = vfd.line.bytesToHost;
    await vfd.send({ glyphs: { f: LETTER_F }, text: 'Hi :f:', brightness: 1, ports: 3 });
    // Two flags, the kind, the sequence, INT, the count and a checksum, which may need escapes.
    assert.ok(vfd.line.bytesToHost - before <= 10);
  });
});
