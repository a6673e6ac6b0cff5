import { encode, END } from '../firmware-bench';

/** A body as it crosses the line, so that the rig's own tests need no host code. */
export function packet(...body: number[]): Uint8Array {
  return Uint8Array.of(END, ...encode(body));
}
