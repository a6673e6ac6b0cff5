import type { Bit } from '../../base/frame';
import { BYTE_BITS } from '../emulation/byte-receiver';
import type { ReportViolation } from '../emulator';
import type { EmulatedModel } from './emulated-models';

/**
 * The key matrix with its RAM, and the switch inputs. A scan takes no time here.
 * Assumed: a high pin reads as 1, and a scan that is stopped leaves the RAM as it was.
 */
export class EmulatedKeys {
  private readonly held: Bit[];
  private readonly keyRam: Bit[];
  private readonly switchByte = new Array<Bit>(BYTE_BITS).fill(0);
  private scanning = false;
  private readingIsFault = true;

  constructor(
    private readonly model: EmulatedModel,
    private readonly report: ReportViolation,
  ) {
    this.held = new Array<Bit>(model.keyRows * model.keyColumns).fill(0);
    this.keyRam = [...this.held];
  }

  /** The row after the last KS line is the switches. */
  setKey(row: number, column: number, down: boolean): void {
    const { keyRows, keyColumns, switches } = this.model;
    const level = down ? 1 : 0;
    if (row === keyRows && isIndex(column, switches)) this.switchByte[column] = level;
    if (!isIndex(row, keyRows) || !isIndex(column, keyColumns)) return;
    this.held[row * keyColumns + column] = level;
    if (this.scanning) this.scan();
  }

  startScanning(): void {
    this.scanning = true;
    this.readingIsFault = false;
    this.scan();
  }

  stopScanning(): void {
    this.scanning = false;
  }

  powerOn(): void {
    this.scanning = false;
    this.readingIsFault = true;
    this.keyRam.fill(0);
  }

  /** KS1's K1 comes first, and again after the last key. */
  readKeyBit(position: number): Bit {
    if (this.readingIsFault) this.report('The keys were read before any scan had defined them.');
    this.readingIsFault = false;
    return this.keyRam[position % this.keyRam.length];
  }

  readSwitchBit(position: number): Bit {
    if (position === BYTE_BITS) this.report('The host clocked past the end of the switch byte.');
    return position < BYTE_BITS ? this.switchByte[position] : 1;
  }

  private scan(): void {
    this.held.forEach((level, key) => (this.keyRam[key] = level));
  }
}

function isIndex(value: number, length: number): boolean {
  return Number.isInteger(value) && value >= 0 && value < length;
}
