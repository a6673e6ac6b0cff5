import assert from 'node:assert/strict';
import { Msm9005Emulator } from '../../../../lib/chips/msm9005/emulator';
import { EmulatorBench, times } from '../../../support/emulator-bench';

const CLEAR = `B3 C0 ${times(13, '8A')} D0 ${times(13, '8A')} B0`;

describe('MSM9005 emulator', () => {
  let bench: EmulatorBench<Msm9005Emulator>;
  const glass = () => bench.chip.glass();
  const command = (hex: string) => bench.send(hex, true);
  const blinkingSymbols = () => bench.cells().map((cell) => cell.blinkingSymbols);

  function write(commands: string, data: string) {
    command(commands);
    bench.send(data);
  }

  beforeEach(() => {
    bench = new EmulatorBench((report) => new Msm9005Emulator(report), 'msbFirst');
  });
  afterEach(() => bench.expectViolations());

  it('powers on dark, with 13 characters of rubbish and no dimming', () => {
    const { mode, duty, light, blinkPattern } = glass();
    assert.deepEqual([mode, duty, light, blinkPattern], ['off', 0, 1, 'solid']);
    assert.equal(new Set(bench.text()).size, 13);
  });

  it('writes characters upward from the pointer, and ignores those past 0C', () => {
    write(`${CLEAR} EB`, '48 69 21');
    assert.equal(bench.text(), `${'\0'.repeat(11)}Hi`);
  });

  it('keeps five arbitrators at each address from 10 to 1C', () => {
    write(`${CLEAR} DB`, 'F1 0A 1F');
    assert.deepEqual(bench.symbols(), [...new Array(11).fill(0), 0x11, 0x0a]);
  });

  it('counts the pointer on through the gaps', () => {
    write('CD', '00 00 00 15');
    write('DF', '00 41');
    assert.deepEqual([bench.symbols()[0], bench.text()[0]], [0x15, 'A']);
  });

  it('reads C/D at the eighth clock', () => {
    command(CLEAR);
    bench.chip.select();
    [...'10001001'].forEach((bit, index) => bench.chip.clockRise(bit === '1' ? 1 : 0, index === 7));
    assert.equal(glass().mode, 'on');
  });

  it('switches the panel with DISP', () => {
    command(`${CLEAR} 99`);
    assert.equal(glass().mode, 'on');
    command('88');
    assert.equal(glass().mode, 'off');
  });

  it('blinks a character with CHB, which moves the pointer on', () => {
    command('C0 02 00 73');
    const [first, second, third] = bench.cells();
    assert.deepEqual([first.blinks, second.blinks, third.blinks], [true, false, true]);
  });

  it('alternates blinking characters with all off for BP = 1, and all on for BP = 0', () => {
    command('83');
    assert.equal(glass().blinkPattern, 'blank');
    command('92');
    assert.equal(glass().blinkPattern, 'solid');
  });

  it('blinks five arbitrators at once with CHB', () => {
    command('D0 9C 02 00');
    assert.deepEqual(blinkingSymbols().slice(0, 2), [0x1f, 0]);
  });

  it('sends data to the blink RAM, dot by dot, until ABB stops', () => {
    write(`${CLEAR} D0 9D 8D`, '11');
    write('D1', '04');
    write('8C D0', '1F');
    assert.deepEqual(blinkingSymbols().slice(0, 2), [0x11, 0x04]);
    assert.deepEqual(bench.symbols().slice(0, 2), [0x1f, 0]);
  });

  it('clears on AINC what LOT selects, before moving on', () => {
    write('C0', '41 42 43 44');
    command('C0 02 02 02 02 / C0 8A B1 9F B2 8A B3 8A');
    const cells = bench.cells().slice(0, 4);
    assert.equal(bench.text().slice(0, 4), 'A\0C\0');
    assert.deepEqual(
      cells.map((cell) => cell.blinks),
      [true, true, false, false],
    );
  });

  it('shifts out the RAM at the pointer as each byte begins', () => {
    write('C0', '48 69 21');
    write('D0', 'F5');
    command('C0 87');
    assert.equal(command('8A 8A D0 86'), '48 69 21 15');
  });

  it('drives SO only while it is enabled and selected', () => {
    command('87');
    assert.equal(bench.chip.output, undefined);
    bench.chip.select();
    assert.notEqual(bench.chip.output, undefined);
    bench.chip.deselect();
    command('86');
    bench.chip.select();
    bench.chip.clockFall();
    assert.equal(bench.chip.output, undefined);
  });

  it('keeps its RAM through a reset, but not through a power cycle', () => {
    write(`${CLEAR} 89 83 9D C0`, '41');
    bench.chip.reset();
    assert.deepEqual([glass().mode, glass().blinkPattern, bench.text()[0]], ['off', 'solid', 'A']);
    command('89 D0 02');
    bench.expectViolations();
    bench.chip.powerCycle();
    command('89 89');
    bench.expectViolations(/undefined CGA RAM/);
  });

  it('shows its blink RAMs too, so they must be defined', () => {
    command(`B1 C0 ${times(32, '8A')} 89 88 C0 ${times(13, '00')} 89`);
    bench.expectViolations(/undefined CHB RAM/, /undefined ABB RAM/);
  });

  it('needs LPA before the pointer is used', () => {
    bench.send('41 42');
    bench.expectViolations(/before any LPA/);
  });

  it('has no commands but its nine', () => {
    command('04 80 84 A0');
    bench.expectViolations(/04 does not exist/, /80/, /84/, /A0/);
  });

  it('reports blink data that does not suit the ABBC setting or the address', () => {
    command('D0 9D 02');
    write('9C 8D', '01');
    write('9D C0', '41');
    bench.expectViolations(/CHB came/, /during ABB/, /during ABB/);
  });

  it('reports a partial byte and an undriven SI', () => {
    bench.sendBits('1100');
    bench.read(8);
    bench.expectViolations(/4 bits into a byte/, /nothing drove it/);
  });

  it('survives any bits', () => bench.survivesNoise());
});
