import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { SEGMENT_NAMES, hasSegments, segmentsOf } from '../../../lib/text/segment-font';
import { fontFor } from '../../../lib/text/segment-font-joined';

const ASCII = Array.from({ length: 95 }, (_, index) => String.fromCharCode(0x20 + index));
const CHARACTERS = [...ASCII, ...'°‾█▏▌'];
const DIGITS = '0123456789';
const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

const namesOf = (character, kind) =>
  SEGMENT_NAMES[kind].filter((_, bit) => (segmentsOf(character, kind) >> bit) & 1).join(' ');
const characterOfSegments = (lit, kind) => fontFor(kind, []).characters.get(lit);
const readBack = (text, kind) =>
  [...text].map((character) => characterOfSegments(segmentsOf(character, kind), kind)).join('');

describe('the segment font', () => {
  for (const kind of [7, 14, 16] as const) {
    describe(`on ${kind} segments`, () => {
      it('lights something for every character but the space', () => {
        for (const character of CHARACTERS) {
          const lit = segmentsOf(character, kind);
          assert.ok(hasSegments(character), character);
          assert.ok(lit < 2 ** kind, character);
          assert.equal(lit === 0, character === ' ', character);
        }
      });

      it('has no answer for other characters', () => {
        assert.equal(hasSegments('é'), false);
        assert.equal(segmentsOf('é', kind), undefined);
      });

      it('draws bars with every segment, or the left verticals', () => {
        assert.equal(segmentsOf('█', kind), 2 ** kind - 1);
        assert.equal(namesOf('▏', kind), 'e f');
        assert.equal(namesOf('▌', kind), 'e f');
      });

      it('reads a measurement back as itself', () => {
        assert.equal(readBack(`-${DIGITS} °C`, kind), `-${DIGITS} °C`);
      });
    });
  }

  it('has the usual seven-segment digits, with a in bit 0', () => {
    assert.deepEqual(
      [...DIGITS].map((digit) => segmentsOf(digit, 7)),
      [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f],
    );
  });

  it('lights both halves of a split bar', () => {
    assert.equal(namesOf('2', 14), 'a b d e g1 g2');
    assert.equal(namesOf('Z', 16), 'a1 a2 d1 d2 k n');
  });

  it('tells all digits and capitals apart on 14 and 16 segments', () => {
    assert.equal(readBack(DIGITS + CAPITALS, 14), DIGITS + CAPITALS);
    assert.equal(readBack(DIGITS + CAPITALS, 16), DIGITS + CAPITALS);
  });

  it('reads equal shapes as a digit, or else a capital', () => {
    assert.equal(readBack('OSZ█[a', 7), '0528CA');
    assert.equal(readBack('Hello', 14), 'HELLO');
  });

  it('reads no character from an unknown shape', () => {
    assert.equal(characterOfSegments(0b101, 14), undefined);
  });
});
