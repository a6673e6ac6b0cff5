const FLAG = 0x7e;
const ESCAPE = 0x7d;
const ESCAPED_BIT = 0x20;
const X25_POLYNOMIAL = 0x8408;

function checksum(body: number[]): number[] {
  let crc = 0xffff;
  for (const byte of body) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ X25_POLYNOMIAL : crc >> 1;
  }
  return [~crc & 0xff, (~crc >> 8) & 0xff];
}

/** A body as it crosses the line, so that the rig's own tests need no host code. */
export function packet(...body: number[]): Uint8Array {
  const escaped = [...body, ...checksum(body)].flatMap((byte) =>
    byte === FLAG || byte === ESCAPE ? [ESCAPE, byte ^ ESCAPED_BIT] : [byte],
  );
  return Uint8Array.of(FLAG, ...escaped, FLAG);
}
