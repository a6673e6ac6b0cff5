import assert from 'node:assert/strict';
import { M66004Emulator } from '../../../../lib/chips/m66004/emulator';
import { EmulatorBench, LETTER_F, times } from '../../../support/emulator-bench';

const REGISTERS = '07 0F F6 F5 E0';
const CURSORS_OFF = '80 81 82 83 84 85 86 87 88 89 8A 8B 8C 8D 8E 8F';
const SET_UP = `${REGISTERS} ${times(16, '20')} ${CURSORS_OFF}`;

describe('M66004 emulator', () => {
  let bench: EmulatorBench<M66004Emulator>;
  const glass = () => bench.chip.glass();

  beforeEach(() => {
    bench = new EmulatorBench((report) => new M66004Emulator(report), 'msbFirst');
  });
  afterEach(() => bench.expectViolations());

  it('powers on dark with both ports high', () => {
    assert.deepEqual([glass().mode, glass().ports], ['off', 0b11]);
  });

  it("wraps with auto increment and stays put without, as in the datasheet's example", () => {
    bench.send(`${SET_UP} / F5 ED 41 41 41 41 41 F4 E7 41 42 43`);
    assert.equal(bench.text(), 'AA     C     AAA');
  });

  it('shows A to O on 15 digits, then wraps after the last one scanned', () => {
    bench.send(`${SET_UP} / 06 / F1 / E0 F5 / 41 42 43 44 45 46 47 48 49 4A 4B 4C 4D 4E 4F`);
    assert.equal(bench.text(), 'ABCDEFGHIJKLMNO');
    bench.send('5A');
    assert.equal(bench.text()[0], 'Z');
  });

  it('takes 20 to 7F and 90 to DF as characters', () => {
    bench.send(`${REGISTERS} 20 7F 90 DF`);
    assert.equal(bench.text().slice(0, 4), '\x20\x7f\x90\xdf');
  });

  it('scans 9 to 16 digits', () => {
    bench.send('00');
    assert.equal(bench.cells().length, 9);
    bench.send('07');
    assert.equal(bench.cells().length, 16);
  });

  it('dims from 1/16 to 14/16', () => {
    [1, 2, 4, 6, 8, 10, 12, 14].forEach((sixteenths, duty) => {
      bench.send(`0${'89ABCDEF'[duty]}`);
      assert.deepEqual([glass().duty, glass().light], [duty, sixteenths / 14]);
    });
  });

  it('gives a digit 128 or 256 oscillator periods', () => {
    bench.send('F6');
    assert.equal(bench.chip.digitTime, 128);
    bench.send('F7');
    assert.equal(bench.chip.digitTime, 256);
  });

  it("switches each digit's cursor by itself", () => {
    bench.send(`${SET_UP} 10 18 1F 80`);
    assert.equal(bench.symbols().join(''), '0000000010000001');
  });

  it('is off whenever D0 of the all-digit command is 0', () => {
    bench.send(SET_UP);
    for (const [command, mode] of Object.entries({ F1: 'on', F0: 'off', F3: 'test', F2: 'off' })) {
      bench.send(command);
      assert.equal(glass().mode, mode);
    }
  });

  it('drives P0 from D0 and P1 from D1', () => {
    bench.send('F9');
    assert.equal(glass().ports, 0b01);
    bench.send('FA');
    assert.equal(glass().ports, 0b10);
  });

  it('shows user RAM columns from the left with D7 on top', () => {
    bench.send(`${SET_UP} FC 00 FE 90 90 90 80 90 F1`);
    assert.deepEqual(bench.cells()[0].glyph, LETTER_F);
  });

  it('carries a user RAM write across releases of CS, and ignores D0', () => {
    bench.send(`${SET_UP} / FF / 0F / FF / 91 / 91 / 91 / 81 / 9F`);
    assert.deepEqual(bench.cells()[0].glyph, LETTER_F);
  });

  it('swallows six bytes after a lone user RAM command', () => {
    bench.send(`FC / ${times(6, 'F8')}`);
    assert.equal(glass().ports, 0b11);
    bench.send('F8');
    assert.equal(glass().ports, 0);
  });

  it('keeps its registers and user RAM through a reset, which ends a user RAM write', () => {
    bench.send(`${SET_UP} 00 0B F8 FC 00 FE 90 90 90 80 E2 F1 FC 00`);
    bench.chip.reset();
    const { mode, ports, duty } = glass();
    assert.deepEqual([mode, ports, duty, bench.chip.digitTime], ['off', 0b11, 3, 128]);
    bench.send(`90 ${times(8, '20')} ${CURSORS_OFF} F1`);
    assert.equal(bench.text(), '  \x90      ');
    assert.deepEqual(bench.cells()[2].glyph, LETTER_F);
  });

  it('needs its characters and cursors again after a reset', () => {
    bench.send(SET_UP);
    bench.chip.reset();
    bench.send(`F1 F0 ${times(16, '20')} F1`);
    bench.expectViolations(/undefined display code registers/, /undefined cursors/);
  });

  it('needs its scan registers set before any lights go on', () => {
    bench.send('F3 F0 07 F3 F0 0F F3 F0 F6 F3');
    bench.expectViolations(/digit length/, /dimmer value/, /digit time/);
  });

  it('has nowhere certain to put a character after power-on', () => {
    bench.send(SET_UP);
    bench.chip.powerCycle();
    bench.send('41 42');
    bench.expectViolations(/undefined display digit/, /undefined auto increment/);
  });

  it('reports a user character that was never written, once', () => {
    bench.send(`${SET_UP} F1 93 93`);
    bench.expectViolations(/undefined user RAM/);
  });

  it('reports a partial byte and an undriven SDATA', () => {
    bench.sendBits('1111100');
    bench.read(8);
    bench.expectViolations(/7 bits into a byte/, /nothing drove it/);
  });

  it('survives any bits', () => bench.survivesNoise());
});
