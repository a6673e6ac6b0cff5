import assert from 'node:assert/strict';
import { Msm9201Emulator } from '../../../../lib/chips/msm9201/emulator';
import { EmulatorBench, LETTER_F, times } from '../../../support/emulator-bench';

const CLEAR = `20 ${times(24, '20')} / 60 ${times(24, '00')}`;

describe('MSM9201 emulator', () => {
  let bench: EmulatorBench<Msm9201Emulator>;
  const glass = () => bench.chip.glass();

  beforeEach(() => {
    bench = new EmulatorBench((report) => new Msm9201Emulator(report), 'lsbFirst');
  });
  afterEach(() => bench.expectViolations());

  it('powers on dark, with 24 digits of rubbish, duty 8/16 and the ports low', () => {
    const { mode, duty, light, ports } = glass();
    assert.deepEqual([mode, duty, light, ports], ['off', 0, 8 / 15, 0]);
    assert.equal(new Set(bench.text()).size, 24);
  });

  it('takes the lowest bit of a byte first', () => {
    bench.sendBits('00000100 10000010');
    assert.equal(bench.text()[0], 'A');
  });

  it('writes DCRAM upward from the address in the command', () => {
    bench.send(`${CLEAR} / 23 48 69`);
    assert.equal(bench.text().trimEnd(), '   Hi');
  });

  it('passes through eight dummy addresses before DCRAM wraps', () => {
    bench.send(`${CLEAR} / 37 5A ${times(8, '2A')} 41`);
    assert.equal(bench.text(), `A${' '.repeat(22)}Z`);
  });

  it('keeps four bits of ADRAM a digit, and wraps after the dummies', () => {
    bench.send(`${CLEAR} / 77 F5 ${times(8, '0F')} 0A`);
    assert.deepEqual(bench.symbols(), [10, ...new Array(22).fill(0), 5]);
  });

  it('shows CGRAM columns from the left with bit 0 on top', () => {
    bench.send('48 FF 09 09 09 01 / 20 08 10');
    assert.deepEqual(bench.cells()[0].glyph, LETTER_F);
    assert.equal(bench.cells()[1].glyph, undefined);
  });

  it('ignores bit 4 of a CGRAM address and wraps from slot 0F to 00', () => {
    bench.send('5F 00 00 00 00 00 7F 09 09 09 01 / 20 00');
    assert.deepEqual(bench.cells()[0].glyph, LETTER_F);
  });

  it('drives four ports', () => {
    bench.send('99');
    assert.equal(glass().ports, 0b1001);
  });

  it('dims in eight steps up to 15/16', () => {
    bench.send('A3');
    assert.deepEqual([glass().duty, glass().light], [3, 11 / 15]);
    bench.send('BF');
    assert.deepEqual([glass().duty, glass().light], [7, 1]);
  });

  it('scans 9 to 23 digits for K = 1 to F, and 24 for K = 0', () => {
    for (const [command, digits] of Object.entries({ C1: 9, C8: 16, DF: 23, C0: 24 })) {
      bench.send(command);
      assert.equal(bench.cells().length, digits);
    }
  });

  it('gives all lights on priority over all lights off', () => {
    bench.send(CLEAR);
    for (const [command, mode] of Object.entries({ E0: 'on', E1: 'off', E2: 'test', E3: 'test' })) {
      bench.send(command);
      assert.equal(glass().mode, mode);
    }
  });

  it('loses its RAM and settings at reset', () => {
    const atPowerOn = glass();
    bench.send(`${CLEAR} / 8F / A7 / C1 / E0`);
    bench.chip.reset();
    assert.deepEqual(glass(), atPowerOn);
    bench.send('E0');
    bench.expectViolations(/undefined DCRAM/);
  });

  it('forbids the test mode, and ignores the rest of that frame', () => {
    bench.send('00 / 1F 8F');
    bench.expectViolations(/00 is the factory test mode/, /1F is the factory test mode/);
    assert.equal(glass().ports, 0);
  });

  it('reports undefined RAM on the glass once until it is cured', () => {
    bench.send(`E0 / ${CLEAR}`);
    bench.expectViolations(/undefined DCRAM/);
    bench.send('20 03 03 03');
    bench.expectViolations(/undefined CGRAM/);
  });

  it('needs ADRAM defined, but only for scanned digits', () => {
    bench.send(`C1 / 20 ${times(10, '20')} / 60 ${times(9, '00')} / E0`);
    bench.expectViolations();
    bench.send('C2');
    bench.expectViolations(/undefined ADRAM/);
  });

  it('shows no RAM during the lamp test', () => {
    bench.send('E2');
    assert.equal(glass().mode, 'test');
    bench.expectViolations();
  });

  it('reports a partial byte, and counts afresh from the next select', () => {
    bench.sendBits('101');
    bench.expectViolations(/3 bits into a byte/);
    bench.send('81');
    assert.equal(glass().ports, 1);
  });

  it('reports a glyph that is cut off, and leaves its slot undefined', () => {
    bench.send(`${CLEAR} / 40 7F 09 09 / 20 00 / E0`);
    bench.expectViolations(/40 was cut off/, /undefined CGRAM/);
  });

  it('reports an undriven data pin once a frame', () => {
    bench.read(16);
    bench.expectViolations(/nothing drove it/);
  });

  it('ignores clocks while CS is released', () => {
    for (let bit = 0; bit < 8; bit++) bench.chip.clockRise(1);
    assert.equal(glass().mode, 'off');
  });

  it('survives any bits', () => bench.survivesNoise());
});
