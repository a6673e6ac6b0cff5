import { readFileSync } from 'node:fs';

const FLASH_BYTES = 32 * 1024;
const ERASED = 0xff;
const DATA_RECORD = 0;
const HEADER_BYTES = 4;

/** The flash of an ATmega328P that has been programmed with this file. */
export function readFlash(path: string): Uint16Array {
  const flash = new Uint8Array(FLASH_BYTES).fill(ERASED);
  for (const line of readFileSync(path, 'ascii').trim().split(/\s+/)) {
    const record = Buffer.from(line.slice(1), 'hex');
    const checksum = record.reduce((sum, byte) => sum + byte, 0) & 0xff;
    if (checksum !== 0) throw new Error(`${path} has a damaged record: ${line}`);
    if (record[3] !== DATA_RECORD) continue;
    flash.set(record.subarray(HEADER_BYTES, HEADER_BYTES + record[0]), record.readUInt16BE(1));
  }
  return new Uint16Array(flash.buffer);
}
