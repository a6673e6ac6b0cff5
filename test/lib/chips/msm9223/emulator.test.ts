import assert from 'node:assert/strict';
import { Msm9223Emulator } from '../../../../lib/chips/msm9223/emulator';
import { EmulatorBench } from '../../../support/emulator-bench';

const SEG1 = '100000000 000000000 000000000';
const SEG2 = '010000000 000000000 000000000';
const SEG27 = '000000000 000000000 000000001';

describe('MSM9223 emulator', () => {
  let bench: EmulatorBench<Msm9223Emulator>;
  const glass = () => bench.chip.glass();

  function readSwitches() {
    bench.sendBits('011');
    return bench.read(29);
  }

  function readAdc() {
    bench.sendBits('111');
    return bench.read(48);
  }

  beforeEach(() => {
    bench = new EmulatorBench((report) => new Msm9223Emulator(report, 3), 'lsbFirst');
  });
  afterEach(() => bench.expectViolations());

  it('powers on with its latches, duty and INT at 0', () => {
    const dark = { mode: 'on', duty: 0, light: 0, ports: 0, rows: [], segments: [0, 0, 0] };
    assert.deepEqual(glass(), dark);
    assert.equal(bench.chip.interrupt, false);
  });

  it('loads all three latches in mode 0', () => {
    bench.sendBits(`${SEG2} 000`);
    assert.deepEqual(glass().segments, [2, 2, 2]);
  });

  it('loads one latch in modes 1 to 3, S1 first', () => {
    bench.sendBits(`${SEG1} 100 / ${SEG2} 010 / ${SEG27} 110`);
    assert.deepEqual(glass().segments, [1, 2, 0x4000000]);
  });

  it('shows two latches in duplex', () => {
    bench = new EmulatorBench((report) => new Msm9223Emulator(report, 2), 'lsbFirst');
    bench.sendBits(`${SEG1} 000 / ${SEG2} 110`);
    assert.deepEqual(glass().segments, [1, 1]);
  });

  it('latches only when CS is released', () => {
    bench.chip.select();
    for (const bit of '1000000000001') bench.chip.clockRise(bit === '1' ? 1 : 0);
    assert.equal(glass().duty, 0);
    bench.chip.deselect();
    assert.equal(glass().duty, 1);
  });

  it('dims by ten bits, lowest first, and is no brighter past 1016', () => {
    bench.sendBits('0000001000 001');
    assert.deepEqual([glass().duty, glass().light], [64, 64 / 1016]);
    bench.sendBits('1111111111 001');
    assert.deepEqual([glass().duty, glass().light], [1023, 1]);
  });

  it('answers S11 to S55 in the first 25 bits', () => {
    bench.chip.inputs.setKey(0, 0, true);
    bench.chip.inputs.setKey(1, 0, true);
    bench.chip.inputs.setKey(4, 4, true);
    assert.equal(readSwitches(), '21 00 00 01');
  });

  it("answers the encoder's net steps, and clears them", () => {
    bench.chip.inputs.turnEncoder(0, 5);
    bench.chip.inputs.turnEncoder(0, -2);
    assert.equal(readSwitches(), '00 00 00 0C');
    assert.equal(readSwitches(), '00 00 00 00');
  });

  it('sets R1 for counterclockwise steps, and stops counting at 7', () => {
    bench.chip.inputs.turnEncoder(0, -9);
    assert.equal(readSwitches(), '00 00 00 1E');
  });

  it('leaves R1 set when the count returns to 0', () => {
    bench.chip.inputs.turnEncoder(0, -1);
    bench.chip.inputs.turnEncoder(0, 1);
    assert.equal(readSwitches(), '00 00 00 02');
  });

  it("holds the encoder's INT until the switches are read", () => {
    bench.chip.inputs.turnEncoder(0, 1);
    bench.sendBits('101');
    assert.equal(bench.chip.interrupt, true);
    readSwitches();
    assert.equal(bench.chip.interrupt, false);
  });

  it("holds a key's INT until keyscan stop", () => {
    bench.chip.inputs.setKey(0, 0, true);
    readSwitches();
    assert.equal(bench.chip.interrupt, true);
    bench.sendBits('101');
    assert.equal(bench.chip.interrupt, false);
  });

  it('needs keyscan stop twice when a key changed during the scan', () => {
    bench.chip.inputs.setKey(0, 0, true);
    bench.chip.inputs.setKey(0, 0, false);
    bench.sendBits('101');
    assert.equal(bench.chip.interrupt, true);
    bench.sendBits('101');
    assert.equal(bench.chip.interrupt, false);
  });

  it('answers six ADC channels, CH1 first and saturating at full scale', () => {
    assert.equal(readAdc(), '00 00 00 00 00 00');
    bench.chip.inputs.setAdc(0, 0x12);
    bench.chip.inputs.setAdc(5, 300);
    assert.equal(readAdc(), '12 00 00 00 00 FF');
  });

  it('takes a bare CS pulse as nothing but the end of a read', () => {
    bench.pulseSelect();
    bench.sendBits('111');
    bench.pulseSelect();
    bench.sendBits('1000000000 001');
    assert.equal(glass().duty, 1);
  });

  it('has no RESET pin', () => {
    bench.sendBits('1000000000 001');
    bench.chip.reset();
    assert.equal(glass().duty, 1);
  });

  it('sees voltages, but no held key, after a power cycle', () => {
    bench.chip.inputs.setKey(0, 1, true);
    bench.chip.inputs.turnEncoder(0, 1);
    bench.chip.inputs.setAdc(1, 0x80);
    bench.chip.powerCycle();
    assert.deepEqual([readSwitches(), readAdc()], ['00 00 00 00', '00 80 00 00 00 00']);
  });

  it('reports a frame whose length is wrong for its mode', () => {
    bench.sendBits(`00 ${SEG1} 100 / 000 1111111111 001 / 00000 101 / 000`);
    bench.expectViolations(/32 bits instead of 30/, /16 .* 13/, /8 .* 3/, /3 .* 30/);
    assert.deepEqual([glass().duty, glass().segments], [0, [0, 0, 0]]);
  });

  it('clashes with a host that writes when an answer is due', () => {
    bench.sendBits('011 / 101');
    bench.expectViolations(/host drove the data pin/);
  });

  it('reports a read that was not asked for', () => {
    bench.read(29);
    bench.expectViolations(/nothing drove it/);
  });

  it('survives any bits', () => bench.survivesNoise());
});
