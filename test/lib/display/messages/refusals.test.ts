import assert from 'node:assert/strict';
import { closeBenches, LETTER_F, openBench } from '../../../support/bench';

const circular = {};
circular.self = circular;
const glyphsNamed = (prefix, count) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [prefix + index, LETTER_F]));

const REFUSALS = [
  ['msm9201', null, /^payload cannot be null: use text/],
  ['msm9201', undefined, /^payload is missing/],
  ['msm9201', {}, /at least one field/],
  ['msm9201', NaN, /^text cannot be NaN/],
  ['msm9201', new Date(NaN), /^text cannot be a Date/],
  ['msm9201', { text: circular }, /^text cannot be \{self: \{…\}\}/],
  ['msm9201', { text: null }, /^text cannot be null/],
  ['msm9201', { brightnes: 5 }, /no "brightnes"\. Did you mean "brightness"\?/],
  ['msm9201', { text: 'new', brightness: 101 }, /^brightness cannot be 101: use .* 0 to 100/],
  ['msm9201', { brightness: '' }, /^brightness cannot be ""/],
  ['msm9201', { brightness: 5, duty: 1 }, /send one of them/],
  ['ml9204', { duty: '1,000' }, /thousands or decimals/],
  ['msm9201', { duty: 8 }, /0 to 7/],
  ['msm9201', { text: 'x', row: 2 }, /^row cannot be 2: use 1/],
  ['msm9201', { text: 'x', column: 0 }, /1 to 24/],
  ['msm9201', { text: 'x', column: 20, width: 6 }, /^width cannot be 6: .* 1 to 5/],
  ['msm9201', { column: 2 }, /needs text/],
  ['msm9201', { text: 'x', align: 'middle' }, /left, center or right/],
  ['msm9201', { display: 'standby' }, /on, off or test/],
  ['msm9201', { ports: 16 }, /0 to 15/],
  ['msm9201', { ports: { P0: true } }, /P1, P2, P3 or P4/],
  ['ml9204', { ports: 1 }, /ML9204 has no output ports/],
  ['msm9201', { symbols: { 25: 1 } }, /1 to 24/],
  ['m66004', { symbols: { 1: 2 } }, /0 to 1/],
  ['msm9201', { glyphs: { '1st': LETTER_F } }, /starts with a letter/],
  ['msm9201', { glyphs: { a: LETTER_F.slice(1) } }, /7 strings of 5/],
  ['msm9201', { glyphs: { a: [...LETTER_F.slice(1), '##'] } }, /^glyphs\.a\[7\] cannot be "##"/],
  ['msm9201', { glyphs: { a: [0, 0, 0, 0, 0, 0, 0, 1] } }, /7 rows/],
  ['msm9201', { glyphs: glyphsNamed('g', 257) }, /limit is 256/],
  ['msm9005', { glyphs: { a: LETTER_F } }, /no glyph RAM/],
  ['msm9005', { duty: 1 }, /no dimming register/],
  ['msm9201', { segments: { 1: [1] } }, /no segment latches/],
  ['msm9223', { segments: { 1: [28] } }, /1 to 27/],
  ['msm9201', { read: 'keys' }, /use panel/],
  ['msm9201', { simulate: { key: { row: 1, column: 1 } } }, /no keys/],
  ['ml9204', { simulate: { key: { row: 6, column: 1 } } }, /^simulate\.key\.row cannot be 6/],
  ['msm9201', { raw: ['20 41', '00'] }, /^raw\[2\] .* factory test mode/],
  ['msm9201', { raw: ['A0 1F'] }, /factory test mode/],
  ['ml9204', { raw: ['50 00 01'] }, /factory test mode/],
  ['ml9204', { raw: ['D0'] }, /use read/],
  ['msm9223', { raw: [{ hex: '07', bits: 3 }] }, /use read/],
  ['msm9201', { raw: ['2G'] }, /in hex/],
  ['msm9201', { raw: [{ hex: '20', bits: 9 }] }, /1 to 8/],
  ['msm9005', { raw: ['C0'] }, /command is missing/],
  ['msm9201', 'x'.repeat(4097), /limit is 4096/],
  ['msm9201', ['x'.repeat(4000), 'x'.repeat(97)], /limit is 4096/],
];

describe('a bad message', () => {
  afterEach(closeBenches);

  for (const [id, payload, cause] of REFUSALS) {
    it(`changes nothing on the ${id}, and says ${cause}`, async () => {
      const bench = await openBench(id);
      await bench.send('12');
      await bench.assertRefused(payload, cause);
    });
  }

  it('changes nothing when it would pass the limit on glyphs in all', async () => {
    const bench = await openBench('msm9201');
    await bench.send({ glyphs: glyphsNamed('a', 256) });
    await bench.assertRefused({ text: 'x', ports: 1, glyphs: glyphsNamed('b', 1) }, /limit is 256/);
    await bench.send({ glyphs: glyphsNamed('a', 1), text: '😀'.repeat(4096) });
    assert.notEqual(bench.rows[0], '');
  });
});
