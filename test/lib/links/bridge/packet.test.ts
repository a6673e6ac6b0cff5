import assert from 'node:assert/strict';
import fc from 'fast-check';
import { encodePacket, PacketParser } from '../../../../lib/links/bridge/protocol/packet';

function parse(...chunks) {
  const seen = [];
  const parser = new PacketParser(
    (body) => seen.push(body),
    () => seen.push('damage'),
  );
  for (const chunk of chunks) parser.push(chunk);
  return seen;
}

const bytes = (minLength, maxLength) =>
  fc.array(fc.oneof(fc.nat(255), fc.constantFrom(0x7d, 0x7e)), { minLength, maxLength });

describe('bridge packets', () => {
  it('end in CRC-16/X-25, whose check value is 906E, and the flag', () => {
    assert.deepEqual(encodePacket([...Buffer.from('123456789')]).slice(9), [0x6e, 0x90, 0x7e]);
  });

  it('escape the flag and the escape', () => {
    assert.deepEqual(encodePacket([0x7e, 0x7d]).slice(0, 4), [0x7d, 0x5e, 0x7d, 0x5d]);
  });

  it('are found wherever the stream is split', () => {
    const body = [0x80, 0x7e, 0x7d, 0x01];
    const packet = encodePacket(body);
    for (let cut = 0; cut <= packet.length; cut++) {
      assert.deepEqual(parse(packet.slice(0, cut), packet.slice(cut)), [body]);
    }
  });

  it('are dropped with any one bit flipped', () => {
    const packet = encodePacket([0x80, 0x01, 0x00, 0x03]);
    for (let bit = 0; bit < 8 * (packet.length - 1); bit++) {
      const damaged = packet.with(bit >> 3, packet[bit >> 3] ^ (1 << (bit & 7)));
      assert.deepEqual([...new Set(parse(damaged))], ['damage']);
    }
  });

  it('are found again after any noise', () => {
    const property = fc.property(bytes(0, 3000), bytes(1, 80), (noise, body) => {
      assert.deepEqual(parse(noise, [0x7e], encodePacket(body)).at(-1), body);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
