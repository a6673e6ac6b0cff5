import assert from 'node:assert/strict';
import { FutabaEmulator } from '../../../../lib/chips/futaba/emulator';
import { EmulatorBench, LETTER_F, times } from '../../../support/emulator-bench';

describe('Futaba emulator', () => {
  let bench: EmulatorBench<FutabaEmulator>;
  const glass = () => bench.chip.glass();

  beforeEach(() => {
    bench = new EmulatorBench((report) => new FutabaEmulator(report), 'lsbFirst');
  });
  afterEach(() => bench.expectViolations());

  it('powers on dark, with 16 spaces, no symbols and dimming 0', () => {
    const { mode, duty, light, rows } = glass();
    assert.deepEqual([mode, duty, light], ['off', 0, 0]);
    assert.deepEqual(rows, [new Array(16).fill({ code: 0x20, symbols: 0 })]);
  });

  it('takes the lowest bit of a byte first', () => {
    bench.sendBits('10000100 10000010');
    assert.equal(bench.text()[1], 'A');
  });

  it('shows 0123 on 16 digits at full brightness', () => {
    bench.send('E0 0F / E4 F0 / 20 30 31 32 33 / E8');
    assert.deepEqual([glass().mode, glass().light, bench.text()], ['on', 1, '0123'.padEnd(16)]);
  });

  it('rewrites DCRAM address 00 with the 26th byte of a frame', () => {
    bench.send(`20 ${times(24, '2D')} 41`);
    assert.equal(bench.text(), 'A'.padEnd(16, '-'));
  });

  it('keeps four bits of ADRAM a digit, and wraps from address 17 to 00', () => {
    bench.send('77 0F F5 0A');
    assert.deepEqual(bench.symbols().slice(0, 3), [5, 10, 0]);
  });

  it('has no DCRAM or ADRAM past address 17', () => {
    bench.send('38 41 / 7F 01');
    bench.expectViolations(/38 has an address past 17/, /7F has an address past 17/);
  });

  it('shows CGRAM for codes 00 to 07, in columns from the left with bit 0 on top', () => {
    bench.send('47 FF 09 09 09 01 / 20 07 08');
    assert.deepEqual(bench.cells()[0].glyph, LETTER_F);
    assert.equal(bench.cells()[1].glyph, undefined);
  });

  it('ignores bits 3 and 4 of a CGRAM address and wraps from slot 7 to 0', () => {
    bench.send('5F 00 00 00 00 00 7F 09 09 09 01 / 20 00');
    assert.deepEqual(bench.cells()[0].glyph, LETTER_F);
  });

  it('scans one digit more than F0 to F3 say, and ignores F4 to F6 without UV', () => {
    for (const [command, digits] of Object.entries({ 'E0 00': 1, 'E0 07': 8, 'E3 7F': 16 })) {
      bench.send(command);
      assert.equal(bench.cells().length, digits);
    }
  });

  it('forbids universal timing and its RAM', () => {
    bench.send('E0 87 / 80 FF 00');
    bench.expectViolations(/Universal timing/, /80 writes URAM/);
  });

  it('gets no brighter past dimming 240', () => {
    for (const [command, light] of Object.entries({ 'E4 78': 0.5, 'E4 F0': 1, 'E7 FF': 1 })) {
      bench.send(command);
      assert.equal(glass().light, light);
    }
  });

  it('needs the second byte of a timing or dimming command in the same frame', () => {
    bench.send('E0 / E4');
    bench.expectViolations(/E0 was cut off/, /E4 was cut off/);
  });

  it('keeps its text while the lights are off', () => {
    bench.send('20 41 / E8 / EA');
    assert.deepEqual([glass().mode, bench.text()[0]], ['off', 'A']);
  });

  it('forbids all lights on, with or without LS', () => {
    bench.send('E9 / EB');
    bench.expectViolations(/E9 turns all lights on/, /EB turns all lights on/);
    assert.equal(glass().mode, 'off');
  });

  it('ignores one byte after a lights or standby command', () => {
    bench.send('EA 00 / EC 00 / E8 FF E4 10');
    assert.deepEqual([glass().mode, glass().duty], ['on', 0x10]);
  });

  it('runs a command in the place of that byte, and reports that the chip may not', () => {
    bench.send('E8 E4 10');
    bench.expectViolations(/E4 may be taken as the second byte of E8/);
    assert.deepEqual([glass().mode, glass().duty], ['on', 0x10]);
  });

  it('stands by while ST is set, whatever bit 1 is', () => {
    const modes = { ED: 'standby', EC: 'off', EF: 'standby', EE: 'off' };
    for (const [command, mode] of Object.entries(modes)) {
      bench.send(command);
      assert.equal(glass().mode, mode);
    }
  });

  it('wakes as it was before standby', () => {
    bench.send('E0 07 / E4 80 / 20 41 / E8');
    const before = glass();
    bench.send('ED / EC');
    assert.deepEqual(glass(), before);
  });

  it('hears commands in standby, but wakes for none of them, nor for a CS pulse', () => {
    bench.send('ED / 20 41 / E8');
    bench.pulseSelect();
    assert.deepEqual([glass().mode, bench.text()[0]], ['standby', 'A']);
  });

  it('clears its RAMs and settings, and leaves standby, at reset', () => {
    const atPowerOn = glass();
    bench.send('E0 07 / E4 F0 / 20 41 / 40 7F 09 09 09 01 / 60 0F / E8 / ED');
    bench.chip.reset();
    assert.deepEqual(glass(), atPowerOn);
    bench.send('20 00 / E8');
    assert.deepEqual(bench.cells()[0].glyph, [0, 0, 0, 0, 0, 0, 0]);
  });

  it('has no commands at 00 to 1F, A0 to DF or F0 to FF', () => {
    bench.send('00 / 1F / A0 / DF / F0 / FF');
    bench.expectViolations(...new Array<RegExp>(6).fill(/does not exist/));
  });

  it('survives any bits', () => bench.survivesNoise());
});
