import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { times } from '../../base/lists';
import { flashFaults } from './faults';

export const PAGE_BYTES = 128;
export const ERASED = 0xff;
// The old Nano's bootloader, the larger one, has the last 2 KB.
const ROOM_BYTES = 30 * 1024;

const HEX_FILES = new Map([
  [115_200, 'vfd-bridge-atmega328p.hex'],
  [1_000_000, 'vfd-bridge-atmega328p-1000000.hex'],
]);

const HEADER_BYTES = 4;
const RECORD = { data: 0, end: 1 };

/** The pages of an Intel HEX file from address 0, or nothing if it is damaged or too large. */
export function pagesOf(hex: string): Uint8Array[] | undefined {
  const memory = new Uint8Array(ROOM_BYTES).fill(ERASED);
  let size = 0;
  for (const line of hex.trim().split(/\s+/)) {
    const record = Buffer.from(line.slice(1), 'hex');
    const [length, high, low, type] = record;
    const sum = record.reduce((total, byte) => total + byte, 0);
    if (record.length !== HEADER_BYTES + length + 1 || sum % 256 !== 0) return undefined;
    if (type === RECORD.end && size > 0) {
      return times(Math.ceil(size / PAGE_BYTES), (page) =>
        memory.subarray(page * PAGE_BYTES, (page + 1) * PAGE_BYTES),
      );
    }
    const address = (high << 8) | low;
    size = Math.max(size, address + length);
    if (type !== RECORD.data || size > ROOM_BYTES) return undefined;
    memory.set(record.subarray(HEADER_BYTES, -1), address);
  }
  return undefined;
}

/** The package's own firmware for this rate. Throws a `VfdError` if it has none. */
export function firmwarePages(baud: number): Uint8Array[] {
  const name = HEX_FILES.get(baud);
  if (!name) throw flashFaults.noHex(baud, [...HEX_FILES.keys()]);
  // The built file lies one folder deeper than its source.
  const file = ['../../..', '../../../..']
    .map((root) => join(__dirname, root, 'firmware', name))
    .find((path) => existsSync(path));
  const pages = file && pagesOf(readFileSync(file, 'ascii'));
  if (!pages) throw flashFaults.damagedHex(`firmware/${name}`);
  return pages;
}
