import assert from 'node:assert/strict';
import {
  RUN,
  PING,
  DONE,
  DAMAGED,
  END,
  ESCAPE,
  DATA,
  bytes,
  twoBytes,
  repeated,
  lsbFirst,
  checksum,
  encode,
  kindsOf,
  startSession,
} from '../../support/firmware-bench';

describe('bridge firmware: packets', () => {
  let bench;
  const WRITE = encode([RUN * 8, 99, ...bytes('02 12 34')]);
  const longestRun = (data) => [RUN * 8, 99, 0x82, ...twoBytes(381 * 8), ...data];

  function assertDropped(wire) {
    const notice = { kind: DAMAGED, sequence: 0, intLevels: 0, payload: [] };
    assert.deepEqual(bench.send(wire, 0.5), [notice]);
    assert.deepEqual(bench.edges, []);
  }

  beforeEach(() => {
    bench = startSession();
    bench.configure();
  });

  it('undoes the escapes of a request', () => {
    bench.send([...bytes('10 7D 5E 02 7D 5D 7D 5E'), ...checksum(bytes('10 7E 02 7D 7E')), END]);
    assert.deepEqual(bench.frames(), ['1011111001111110']);
  });

  it('escapes a reply', () => {
    bench.answer(DATA, '1011111001111110');
    bench.run('84 10 00');
    assert.deepEqual(bench.heard.slice(0, 9), bytes('7E 80 03 00 01 7D 5D 7D 5E'));
  });

  it('answers every sequence number, whatever that does to the checksums', () => {
    for (let count = 0; count < 256; count++) assert.equal(bench.request(PING).kind, DONE);
  });

  it('ignores empty packets', () => {
    assert.deepEqual(bench.send([END, END, END]), []);
  });

  it('moves no pin for a packet with any one bit flipped', () => {
    for (let bit = 0; bit < (WRITE.length - 1) * 8; bit++) {
      assertDropped(WRITE.with(bit >> 3, WRITE[bit >> 3] ^ (1 << (bit % 8))));
    }
  });

  it('drops a packet that is too short, though its checksum is right', () => {
    assertDropped(encode([]));
    assertDropped(encode([PING * 8]));
  });

  it('drops a packet that ends in half an escape', () => {
    assertDropped([...WRITE.slice(0, -1), ESCAPE, END]);
    assert.deepEqual(kindsOf(bench.send(WRITE)), [DONE]);
  });

  it('drops a packet that is one byte too long, though its checksum is right', () => {
    assertDropped(encode(longestRun(repeated(382, [0]))));
  });

  it('drops the longest packet when more bytes follow its checksum', () => {
    const packet = encode(longestRun(repeated(381, [0])));
    assertDropped([...packet.slice(0, -1), ...repeated(3000, [0x55]), END]);
  });

  it('takes a payload of 384 bytes at 1,000,000 baud', () => {
    const counting = Array.from({ length: 381 }, (_, index) => index & 0xff);
    for (const data of [counting, repeated(381, [END])]) {
      bench.request(PING);
      assert.deepEqual(kindsOf(bench.send(encode(longestRun(data)), 15)), [DONE]);
      assert.deepEqual(bench.frames(), [lsbFirst(data)]);
    }
  });

  it('takes a request that follows noise with no pause', () => {
    const packets = bench.send([...bytes('10 FF 7D 00 7D'), END, ...WRITE]);
    assert.deepEqual(kindsOf(packets), [DAMAGED, DONE]);
    assert.deepEqual(bench.frames(), [lsbFirst([0x12, 0x34])]);
  });

  it('answers again after more packets than it can keep up with', () => {
    bench.send(repeated(400, [1, END]), 15);
    bench.send([END]);
    assert.deepEqual(kindsOf(bench.send(WRITE)), [DONE]);
  });
});
