import assert from 'node:assert/strict';
import fc from 'fast-check';
import type { Emulator, ReportViolation } from '../../lib/chips/emulator';
import { byteFrame, readFrame, toHex, type Frame } from '../../lib/base/frame';
import { clockFrame } from '../../lib/chips/emulation/clock-frame';

/** An emulator with a host that speaks in the datasheets' own notation. */
export class EmulatorBench<Chip extends Emulator> {
  readonly chip: Chip;
  private readonly violations: string[] = [];

  constructor(
    create: (report: ReportViolation) => Chip,
    private readonly order: 'msbFirst' | 'lsbFirst',
  ) {
    this.chip = create((violation) => this.violations.push(violation));
  }

  play(frame: Frame): number[] {
    return clockFrame(this.chip, this.order === 'msbFirst', frame);
  }

  /** Hex bytes, where `/` releases CS. Returns what the chip drove during the last frame. */
  send(hex: string, command = false): string {
    let answer: number[] = [];
    for (const frame of hex.split('/')) {
      const bytes = (frame.match(/\S+/g) ?? []).map((byte) => parseInt(byte, 16));
      answer = this.play({ ...byteFrame(...bytes), command });
    }
    return toHex(answer);
  }

  /** Bits in time order, where `/` releases CS. */
  sendBits(bits: string): void {
    for (const frame of bits.split('/')) {
      this.chip.select();
      for (const bit of frame.replaceAll(' ', '')) {
        this.chip.clockFall();
        this.chip.clockRise(bit === '1' ? 1 : 0, false);
      }
      this.chip.deselect();
    }
  }

  pulseSelect(): void {
    this.play(byteFrame());
  }

  /** Clocks with the data pin let go, and returns the answer as hex bytes. */
  read(bits: number): string {
    return toHex(this.play(readFrame(bits)));
  }

  cells(row = 0) {
    return this.chip.glass().rows[row];
  }

  text(row = 0): string {
    return String.fromCharCode(...this.cells(row).map((cell) => cell.code));
  }

  symbols(row = 0): number[] {
    return this.cells(row).map((cell) => cell.symbols);
  }

  /** Asserts that exactly these were reported since the last call. */
  expectViolations(...expected: RegExp[]): void {
    const reported = this.violations.splice(0);
    assert.equal(reported.length, expected.length, `Reported: ${JSON.stringify(reported)}`);
    expected.forEach((pattern, index) => assert.match(reported[index], pattern));
  }

  /** Plays random frames, then checks that a power cycle leaves no trace of them on the glass. */
  survivesNoise(): void {
    const frame = fc.record({
      bytes: fc.array(fc.nat(0xff), { maxLength: 40 }),
      bits: fc.oneof(fc.nat(64), fc.constantFrom(3, 8, 13, 16, 30, 320)),
      command: fc.boolean(),
    });
    this.chip.powerCycle();
    const atPowerOn = this.chip.glass();
    fc.assert(
      fc.property(fc.array(frame, { maxLength: 40, size: 'max' }), (frames) => {
        for (const noise of frames) this.play(noise);
        const { light } = this.chip.glass();
        assert.ok(light >= 0 && light <= 1);
        this.chip.powerCycle();
        assert.deepEqual(this.chip.glass(), atPowerOn);
      }),
      { seed: 1 },
    );
    this.violations.length = 0;
  }
}

export function times(count: number, hex: string): string {
  return `${hex} `.repeat(count);
}

export const LETTER_F = [0b11111, 0b10000, 0b10000, 0b11110, 0b10000, 0b10000, 0b10000];
