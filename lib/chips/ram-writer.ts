import { byteFrame, type Frame } from '../base/frame';
import { BLANK_DOTS, shapeOf, toColumns, type Dots } from '../text/dots';

/** A memory's contents by address. Undefined is unknown in `has`, and "don't care" in `wants`. */
export type Contents<T> = readonly (T | undefined)[];

export type RamWriter<T> = (has: Contents<T> | undefined, wants: Contents<T>) => Frame[];

/** How one kind of memory cell goes on the bus. */
export interface CellFormat<T> {
  encode(value: T): number[];
  /** Equal for equal contents. */
  key(value: T): number;
  /** Written where a write must pass an address that nobody cares about. */
  filler: T;
}

export const BYTE_CELL: CellFormat<number> = {
  encode: (value) => [value],
  key: (value) => value,
  filler: 0,
};

/** Sibling (MSM9202): five columns from the left, with bit 0 on top. */
export const OKI_GLYPH_CELL: CellFormat<Dots> = {
  encode: toColumns,
  key: shapeOf,
  filler: BLANK_DOTS,
};

export function changedAddresses<T>(
  has: Contents<T> | undefined,
  wants: Contents<T>,
  { key }: CellFormat<T>,
): number[] {
  const addresses: number[] = [];
  wants.forEach((wanted, address) => {
    const held = has?.[address];
    if (wanted === undefined || held === wanted) return;
    if (held === undefined || key(held) !== key(wanted)) addresses.push(address);
  });
  return addresses;
}

function encodeSpan<T>(
  wants: Contents<T>,
  first: number,
  last: number,
  format: CellFormat<T>,
): number[] {
  return wants.slice(first, last + 1).flatMap((value) => format.encode(value ?? format.filler));
}

/** For a memory whose address counts up by itself: `write` sends one run from its first address. */
export function ramInRuns<T>(
  format: CellFormat<T>,
  write: (address: number, bytes: number[]) => Frame[],
  addressBytes = 1,
): RamWriter<T> {
  // Rewriting a few unchanged bytes costs no more than a new address, and saves a frame.
  const widestGap = Math.floor(addressBytes / format.encode(format.filler).length);
  return (has, wants) => {
    const runs: { first: number; last: number }[] = [];
    for (const address of changedAddresses(has, wants, format)) {
      const run = runs.at(-1);
      if (run && address - run.last - 1 <= widestGap) run.last = address;
      else runs.push({ first: address, last: address });
    }
    return runs.flatMap(({ first, last }) => write(first, encodeSpan(wants, first, last, format)));
  };
}

/** For a command that carries the address in its low bits. */
export function addressedRam<T>(command: number, format: CellFormat<T>): RamWriter<T> {
  return ramInRuns(format, (address, bytes) => [byteFrame(command | address, ...bytes)]);
}

/** For a command that carries no address, so that each write starts at 00. */
export function ramFromStart<T>(command: number, format: CellFormat<T>): RamWriter<T> {
  return (has, wants) => {
    const last = changedAddresses(has, wants, format).at(-1);
    return last === undefined ? [] : [byteFrame(command, ...encodeSpan(wants, 0, last, format))];
  };
}
