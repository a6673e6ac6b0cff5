import assert from 'node:assert/strict';
import { Pt6302Emulator } from '../../../../lib/chips/pt6302/emulator';
import { EmulatorBench, LETTER_F, times } from '../../../support/emulator-bench';

const CLEAR = `10 ${times(16, '20')} / 30 ${times(16, '00')}`;

describe('PT6302 emulator', () => {
  let bench: EmulatorBench<Pt6302Emulator>;
  const glass = () => bench.chip.glass();

  beforeEach(() => {
    bench = new EmulatorBench((report) => new Pt6302Emulator(report), 'lsbFirst');
  });
  afterEach(() => bench.expectViolations());

  it('powers on dark, with 16 digits of rubbish, duty 8/16 and the ports low', () => {
    const { mode, duty, light, ports } = glass();
    assert.deepEqual([mode, duty, light, ports], ['off', 0, 8 / 15, 0]);
    assert.equal(new Set(bench.text()).size, 16);
  });

  it('takes X0 first and the command bits last', () => {
    bench.sendBits('0100 1000 10000010');
    assert.equal(bench.text()[2], 'A');
  });

  it('shows ABC on grids 4 to 6 of 15, at duty 14/16 with P1 high', () => {
    bench.send(`${CLEAR} / 41 / 70 / 67 / 56 / 13 41 42 43`);
    const { mode, light, ports } = glass();
    assert.deepEqual([mode, light, ports], ['on', 14 / 15, 0b01]);
    assert.equal(bench.text(), '   ABC'.padEnd(15));
  });

  it('rewrites DCRAM address 0 with the 18th byte of a frame', () => {
    bench.send(`10 ${times(16, '2D')} 41`);
    assert.equal(bench.text(), 'A'.padEnd(16, '-'));
  });

  it('keeps two bits of ADRAM a digit, and wraps from address F to 0', () => {
    bench.send(`${CLEAR} / 3F FD 02`);
    assert.deepEqual(bench.symbols(), [2, ...new Array(14).fill(0), 1]);
  });

  it('shows CGRAM for codes 00 to 07, in columns from the left with bit 0 on top', () => {
    bench.send('27 FF 09 09 09 01 / 10 07 08');
    assert.deepEqual(bench.cells()[0].glyph, LETTER_F);
    assert.equal(bench.cells()[1].glyph, undefined);
  });

  it('ignores bit 3 of a CGRAM address and wraps from slot 7 to 0', () => {
    bench.send('2F 00 00 00 00 00 7F 09 09 09 01 / 10 00');
    assert.deepEqual(bench.cells()[0].glyph, LETTER_F);
  });

  it('drives P1 and P2, whatever the lights do', () => {
    bench.send('4E / 72 / 71');
    assert.equal(glass().ports, 0b10);
  });

  it('ignores bit 3 of the duty, which tops out at 15/16', () => {
    bench.send('5F');
    assert.deepEqual([glass().duty, glass().light], [7, 1]);
  });

  it('scans 9 to 15 digits for K = 1 to 7, and 16 for K = 0', () => {
    for (const [command, digits] of Object.entries({ '61': 9, '68': 16, '6F': 15 })) {
      bench.send(command);
      assert.equal(bench.cells().length, digits);
    }
  });

  it('gives all lights on priority over all lights off', () => {
    bench.send(CLEAR);
    const modes = { '70': 'on', '71': 'off', '72': 'test', '73': 'test', '7C': 'on' };
    for (const [command, mode] of Object.entries(modes)) {
      bench.send(command);
      assert.equal(glass().mode, mode);
    }
  });

  it('loses its RAM and settings at reset', () => {
    const atPowerOn = glass();
    bench.send(`${CLEAR} / 43 / 57 / 61 / 70`);
    bench.chip.reset();
    assert.deepEqual(glass(), atPowerOn);
  });

  it('needs DCRAM, ADRAM and each glyph on show defined before the lights go on', () => {
    bench.send(`70 / 71 / 10 ${times(16, '05')} / 70 / 71 / 30 ${times(16, '00')} / 70`);
    bench.expectViolations(/undefined DCRAM/, /undefined ADRAM/, /undefined CGRAM/);
  });

  it('changes nothing on test mode off', () => {
    const before = glass();
    bench.send('80 / 88');
    assert.deepEqual(glass(), before);
  });

  it('forbids the rest of the test mode', () => {
    bench.send('81 / 8F');
    bench.expectViolations(/81 is the factory test mode/, /8F is the factory test mode/);
  });

  it('has no commands below 10 or above 8F', () => {
    bench.send('0F / 90');
    bench.expectViolations(/0F does not exist/, /90 does not exist/);
  });

  it('survives any bits', () => bench.survivesNoise());
});
