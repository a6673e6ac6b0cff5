/** One chip-select period. Bytes have the datasheet's values, whatever the order on the wire. */
export interface Frame {
  readonly bytes: readonly number[];
  /** Clock pulses. 0 is a bare CS pulse; a last, partial byte gives the bits that go first. */
  readonly bits: number;
  /** The level of C/D, on a bus that has that pin. */
  readonly command?: boolean;
  /** The chip's output is sampled at each clock, and comes back packed as `bytes` are. */
  readonly read?: boolean;
  /** After the bytes, the host lets go of the data pin and reads this many bits, with CS still active. */
  readonly thenRead?: number;
  /** Extra quiet time after CS is released. */
  readonly pauseMs?: number;
}

/** A frame as messages carry it. */
export interface HexFrame {
  hex: string;
  bits: number;
  command?: boolean;
}

export type Bit = 0 | 1;

export function byteFrame(...bytes: number[]): Frame {
  return { bytes, bits: bytes.length * 8 };
}

/** Clocks bits out of a chip that has taken over the data pin. */
export function readFrame(bits: number): Frame {
  return { bytes: [], bits, read: true };
}

/** How many bytes a frame brings back. */
export function answerLengthOf({ bits, read, thenRead = 0 }: Frame): number {
  return Math.ceil((read ? bits : thenRead) / 8);
}

export function toHex(bytes: readonly number[]): string {
  return bytes.map((byte) => byte.toString(16).toUpperCase().padStart(2, '0')).join(' ');
}

export function toHexFrame({ bytes, bits, command }: Frame): HexFrame {
  return { hex: toHex(bytes), bits, ...(command !== undefined && { command }) };
}

/** Bits `start` onward of the bytes, taken as one little-endian number. */
export function bitField(bytes: readonly number[], start: number, length: number): number {
  let value = 0;
  for (let bit = 0; bit < length; bit++) {
    const position = start + bit;
    value += ((bytes[position >> 3] >> (position & 7)) & 1) * 2 ** bit;
  }
  return value;
}
