import assert from 'node:assert/strict';
import { Ml9204Emulator } from '../../../../lib/chips/ml9204/emulator';
import { EmulatorBench, LETTER_F, times } from '../../../support/emulator-bench';

const CLEAR_A = `10 ${times(24, '20')} / 30 ${times(24, '00')}`;
const CLEAR_B = `90 ${times(24, '20')} / B0 ${times(24, '00')}`;
const GRIDS = `40 ${times(24, '01 00 00')}`;
const SET_UP = `${GRIDS} / ${CLEAR_A} / ${CLEAR_B}`;

describe('ML9204 emulator', () => {
  let bench: EmulatorBench<Ml9204Emulator>;
  const glass = () => bench.chip.glass();

  function readSwitches() {
    bench.send('D0');
    return bench.read(42);
  }

  beforeEach(() => {
    bench = new EmulatorBench((report) => new Ml9204Emulator(report), 'lsbFirst');
  });
  afterEach(() => bench.expectViolations());

  describe('display', () => {
    it('powers on dark, with two rows of 24 digits and duty 0', () => {
      const { mode, duty, light, rows } = glass();
      assert.deepEqual([mode, duty, light], ['off', 0, 0]);
      assert.deepEqual([rows[0].length, rows[1].length], [24, 24]);
    });

    it('starts every DCRAM write at address 00, whatever the low bits', () => {
      bench.send(`${SET_UP} / 15 48 69 / 9F 42`);
      assert.deepEqual([bench.text(0).trimEnd(), bench.text(1).trimEnd()], ['Hi', 'B']);
    });

    it('passes through eight dummy addresses before DCRAM wraps', () => {
      bench.send(`10 ${times(24, '2E')} ${times(8, '2A')} 41`);
      assert.equal(bench.text(), `A${'.'.repeat(23)}`);
    });

    it('keeps one ADRAM bit a digit in each row', () => {
      bench.send('33 FF FE / B0 00 01');
      assert.deepEqual(bench.symbols(0).slice(0, 2), [1, 0]);
      assert.deepEqual(bench.symbols(1).slice(0, 2), [0, 1]);
    });

    it('gives each row its own CGRAM, filled from slot 0', () => {
      bench.send('20 00 00 00 00 00 7F 09 09 09 01 / A0 7F 09 09 09 01 00 00 00 00 00');
      bench.send('10 01 / 90 00 01');
      assert.deepEqual(bench.cells(0)[0].glyph, LETTER_F);
      assert.deepEqual(bench.cells(1)[0].glyph, LETTER_F);
      assert.deepEqual(bench.cells(1)[1].glyph, [0, 0, 0, 0, 0, 0, 0]);
    });

    it('straps COM4 and COM5 for nine digits, as in the first GCRAM example', () => {
      const used = '01 00 00  02 00 00  04 00 00  18 00 00  20 00 00  40 00 00  80 00 00';
      bench.send(`61 / 40 ${used}  00 01 00  00 02 00 ${times(15, '00 00 00')}`);
      const masks = [0x1, 0x2, 0x4, 0x18, 0x20, 0x40, 0x80, 0x100, 0x200];
      assert.deepEqual(bench.chip.gridOutputs(), [...masks, ...new Array(15).fill(0)]);
      assert.ok(bench.cells().every((cell) => !cell.unwired));
    });

    it('straps COM1, COM23 and COM24 for 22 digits, as in the second GCRAM example', () => {
      bench.send(`6E / 40
        01 00 C0  02 00 00  04 00 00  08 00 00  10 00 00  20 00 00  40 00 00  80 00 00
        00 01 00  00 02 00  00 04 00  00 08 00  00 10 00  00 20 00  00 40 00  00 80 00
        00 00 01  00 00 02  00 00 04  00 00 08  00 00 10  00 00 20  00 00 00  00 00 00`);
      const outputs = bench.chip.gridOutputs();
      assert.deepEqual(outputs.slice(0, 2), [0xc00001, 0x2]);
      assert.deepEqual(outputs.slice(21), [0x200000, 0, 0]);
      assert.equal(bench.cells().length, 22);
    });

    it('drives no grid for a scanned digit whose GCRAM is 0', () => {
      bench.send('40 00 00 80 00 00 00');
      assert.deepEqual([bench.cells(1)[0].unwired, bench.cells(1)[1].unwired], [undefined, true]);
    });

    it('takes D0 and D1 of the duty from the first byte, and is no brighter past 960', () => {
      bench.send('5E 01');
      assert.deepEqual([glass().duty, glass().light], [6, 6 / 960]);
      bench.send('50 F0');
      assert.deepEqual([glass().duty, glass().light], [960, 1]);
      bench.send('53 FF');
      assert.deepEqual([glass().duty, glass().light], [1023, 1]);
    });

    it('gives all lights on priority over all lights off', () => {
      bench.send(SET_UP);
      for (const [byte, mode] of Object.entries({ 70: 'on', 71: 'off', 72: 'test', 73: 'test' })) {
        bench.send(byte);
        assert.equal(glass().mode, mode);
      }
    });
  });

  describe('standby', () => {
    it('wakes on a bare CS pulse with its settings held and the lights off', () => {
      bench.send(`${SET_UP} / 50 F0 / 70`);
      const awake = glass();
      bench.send('F0');
      assert.equal(glass().mode, 'standby');
      bench.pulseSelect();
      assert.deepEqual(glass(), { ...awake, mode: 'off' });
      bench.send('70');
      assert.deepEqual(glass(), awake);
    });

    it('cannot take clocks in the select that wakes it', () => {
      bench.send('F0 / 50 F0');
      bench.expectViolations(/select that wakes it/);
      assert.deepEqual([glass().mode, glass().duty], ['off', 0]);
    });

    it('cannot take clocks after the standby command', () => {
      bench.send('F0 71');
      bench.expectViolations(/clocked in standby/);
    });

    it('is cancelled by a reset, which initialises everything', () => {
      const atPowerOn = glass();
      bench.send(`${SET_UP} / 61 / 50 F0 / F0`);
      bench.chip.reset();
      assert.deepEqual(glass(), atPowerOn);
    });

    it('misses encoder steps, and notices a held key only on waking', () => {
      bench.send('F0');
      bench.chip.inputs.setKey(0, 0, true);
      bench.chip.inputs.turnEncoder(0, 2);
      assert.equal(bench.chip.interrupt, false);
      bench.pulseSelect();
      assert.equal(bench.chip.interrupt, true);
      assert.equal(readSwitches(), '01 00 00 00 00 00');
    });
  });

  describe('switches', () => {
    it('answers S11 to S56 in the first 30 bits', () => {
      bench.chip.inputs.setKey(0, 1, true);
      bench.chip.inputs.setKey(1, 0, true);
      bench.chip.inputs.setKey(4, 5, true);
      assert.equal(readSwitches(), '42 00 00 20 00 00');
    });

    it('answers a direction and a count that stops at 7 for each encoder, then clears them', () => {
      bench.chip.inputs.turnEncoder(0, 1);
      bench.chip.inputs.turnEncoder(1, -2);
      bench.chip.inputs.turnEncoder(2, 20);
      assert.equal(readSwitches(), '00 00 00 80 94 03');
      assert.equal(readSwitches(), '00 00 00 00 00 00');
    });

    it('holds INT through a read until key scan stop, which clears the keys', () => {
      bench.chip.inputs.setKey(0, 0, true);
      readSwitches();
      assert.equal(bench.chip.interrupt, true);
      bench.send('C0');
      assert.equal(bench.chip.interrupt, false);
      assert.equal(readSwitches(), '00 00 00 00 00 00');
    });

    it("holds an encoder's INT until key scan stop too", () => {
      bench.chip.inputs.turnEncoder(2, -1);
      readSwitches();
      assert.equal(bench.chip.interrupt, true);
      bench.send('C0');
      assert.equal(bench.chip.interrupt, false);
    });

    it('needs key scan stop twice when a key changed during the scan', () => {
      for (const down of [true, false, true]) bench.chip.inputs.setKey(2, 2, down);
      bench.send('C0');
      assert.equal(bench.chip.interrupt, true);
      bench.send('C0');
      assert.equal(bench.chip.interrupt, false);
    });

    it('drives the data pin for one select only, even a bare one', () => {
      bench.send('D0');
      assert.equal(bench.chip.output, undefined);
      bench.chip.select();
      assert.notEqual(bench.chip.output, undefined);
      bench.chip.deselect();
      bench.send('50 F0');
      assert.equal(glass().duty, 960);
    });

    it('forgets a held key and the counts in a power cycle', () => {
      bench.chip.inputs.setKey(0, 0, true);
      bench.chip.inputs.turnEncoder(0, 3);
      bench.chip.powerCycle();
      assert.equal(bench.chip.interrupt, false);
      assert.equal(readSwitches(), '00 00 00 00 00 00');
    });

    it('has no switches outside its matrix and three encoders', () => {
      bench.chip.inputs.setKey(0, 6, true);
      bench.chip.inputs.turnEncoder(3, 1);
      assert.equal(bench.chip.interrupt, false);
    });
  });

  describe('violations', () => {
    it('forbids the test mode and commands 8 and E', () => {
      bench.send('00 / 80 / E0');
      bench.expectViolations(/test mode/, /80 does not exist/, /E0 does not exist/);
    });

    it('cannot be trusted with a CGRAM address', () => {
      bench.send('21 00 00 00 00 00 / AF');
      bench.expectViolations(/21 has a CGRAM address/, /AF has a CGRAM address/);
    });

    it('needs all of GCRAM before any lights go on', () => {
      bench.send(`${CLEAR_A} / ${CLEAR_B} / 61 / 40 ${times(9, '01 00 00')} / 70 / 71 / 72`);
      bench.expectViolations(/undefined GCRAM/, /undefined GCRAM/);
    });

    it('shows the second row whether or not it was written', () => {
      bench.send(`${GRIDS} / ${CLEAR_A} / 70`);
      bench.expectViolations(/undefined DCRAM_B/);
    });

    it("cannot show one row's glyph on the other", () => {
      bench.send(`${SET_UP} / 70 / 20 7F 09 09 09 01 / 10 00 / 90 00`);
      bench.expectViolations(/undefined CGRAM_B/);
    });

    it('reports a duty or a grid mask that is cut off', () => {
      bench.send('50 / 40 01 00');
      bench.expectViolations(/50 was cut off/, /40 was cut off/);
    });

    it('clashes with a host that writes when an answer is due', () => {
      bench.send('D0 / 50 F0');
      bench.expectViolations(/host drove the data pin/);
      assert.equal(glass().duty, 0);
    });

    it('has nothing to say after 42 bits, or without being asked', () => {
      bench.send('D0');
      bench.read(48);
      bench.read(42);
      bench.expectViolations(/past the end of a 42-bit answer/, /nothing drove it/);
    });

    it('survives any bits', () => bench.survivesNoise());
  });
});
