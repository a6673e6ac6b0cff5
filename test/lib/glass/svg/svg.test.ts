import assert from 'node:assert/strict';
import { describe, it } from 'mocha';
import { dotSvg } from '../../../../lib/glass/svg/dot-svg';
import { segmentSvg } from '../../../../lib/glass/svg/segment-svg';
import { BLANK_DOTS } from '../../../../lib/text/dots';
import { dotsOf } from '../../../../lib/text/font';

const COMMON = { title: 'Hi', light: 1, legends: [] };

const cell = (changes = {}) => ({
  dots: dotsOf('H'),
  symbols: 0,
  blinks: false,
  blinkingSymbols: 0,
  ...changes,
});
const dots = (changes = {}) =>
  dotSvg({
    ...COMMON,
    look: 'tube',
    rows: [[cell()]],
    symbolBits: 2,
    blinkPattern: 'blank',
    ...changes,
  });
const segments = (changes = {}) =>
  segmentSvg({ ...COMMON, digits: [{ kind: 14, lit: 0b110 }], ...changes });
const legend = (name, changes = {}) => ({ name, lit: true, blinks: false, ...changes });

const count = (svg, text) => svg.split(text).length - 1;
const outlines = (svg) => [...svg.matchAll(/ d="([^"]*)"/g)].map((match) => match[1]);
const sizeOf = (svg) => /viewBox="0 0 (\S+) (\S+)"/.exec(svg).slice(1).map(Number);

for (const [name, draw] of Object.entries({ dot: dots, segment: segments })) {
  describe(`any ${name} glass`, () => {
    it('stands alone and scales down', () => {
      const [root] = /^<svg [^>]*>/.exec(draw());
      assert.match(root, /xmlns="http:\/\/www.w3.org\/2000\/svg"/);
      assert.match(root, /viewBox="0 0 \d+ \d+" width="[\d.]+" height="[\d.]+"/);
      assert.match(root, /max-width:100%;height:auto/);
    });

    it('has nothing that could reach another picture or a server', () => {
      const svg = draw({ legends: [legend('REC', { blinks: true })] });
      assert.doesNotMatch(svg, / id=| class=|<style|<script|href|url\(/);
    });

    it("escapes users' text", () => {
      const svg = draw({ title: '<b>&', legends: [legend('"<i>')] });
      assert.ok(svg.includes('<title>&#60;b&#62;&#38;</title>'));
      assert.ok(svg.includes('>&#34;&#60;i&#62;</text>'));
    });

    it('drops what XML forbids, and keeps emoji', () => {
      const text = 'a\0\x1b\ud83d \udc00\uffff🔔';
      assert.equal(
        draw({ title: text, legends: [legend(text)] }),
        draw({ title: 'a 🔔', legends: [legend('a 🔔')] }),
      );
    });

    it('dims with the light, and still shows the dimmest step', () => {
      const opacityAt = (light) =>
        Number([...draw({ light }).matchAll(/<g opacity="([\d.]+)"/g)].at(-1)[1]);
      assert.ok(opacityAt(0.001) >= 0.3);
      assert.ok(opacityAt(0.001) < opacityAt(0.5));
      assert.equal(opacityAt(1), 1);
    });

    it('is the same whatever it holds when dark', () => {
      const empty = { rows: [[cell({ dots: BLANK_DOTS })]], digits: [{ kind: 14, lit: 0 }] };
      assert.equal(draw({ light: 0 }), draw({ light: 0, ...empty }));
    });

    it('draws a legend faintly, and again when it is lit', () => {
      assert.equal(count(draw({ legends: [legend('REC', { lit: false })] }), '>REC<'), 1);
      assert.equal(count(draw({ legends: [legend('REC')] }), '>REC<'), 2);
    });

    it('animates only what blinks, once a second', () => {
      assert.doesNotMatch(draw({ legends: [legend('REC')] }), /<animate/);
      assert.match(draw({ legends: [legend('REC', { blinks: true })] }), /<animate [^>]*dur="1s"/);
    });

    it('wraps legends that do not fit one line', () => {
      const [width, height] = sizeOf(draw({ legends: [legend('STEREO')] }));
      const [wrappedWidth, wrappedHeight] = sizeOf(
        draw({ legends: [legend('STEREO'), legend('TUNED')] }),
      );
      assert.equal(wrappedWidth, width);
      assert.ok(wrappedHeight > height);
    });

    it('can be empty', () => {
      assert.doesNotMatch(draw({ rows: [], digits: [] }), /NaN|Infinity|undefined/);
    });
  });
}

describe('a dot glass', () => {
  it('draws each run of lit dots as one line', () => {
    const rows = [[cell({ dots: [0b10111, 0, 0, 0, 0, 0, 0b00001] })]];
    assert.equal(outlines(dots({ rows })).at(-1), 'M5 5h1M25 5h21M45 65h1');
  });

  it('has round glowing dots on a tube and plain square ones on an LCD', () => {
    assert.match(dots(), /blur/);
    assert.doesNotMatch(dots(), /square/);
    assert.match(dots({ look: 'lcd' }), /square/);
    assert.doesNotMatch(dots({ look: 'lcd' }), /blur/);
  });

  it('puts symbol bit 0 on the left of a tube and on the right of an LCD', () => {
    const markAt = (look, symbols) => outlines(dots({ look, rows: [[cell({ symbols })]] })).at(-1);
    assert.equal(markAt('tube', 0b01), 'M1 80h22');
    assert.equal(markAt('lcd', 0b01), 'M27 80h22');
  });

  it('alternates a blinking cell with nothing, or with a solid block', () => {
    const rows = [[cell({ blinks: true })]];
    assert.equal(count(dots({ rows }), '<animate'), 1);
    assert.match(dots({ rows, blinkPattern: 'solid' }), /values="1;0".*values="0;1"/);
  });

  it('blinks a symbol only while it is lit', () => {
    assert.match(dots({ rows: [[cell({ symbols: 1, blinkingSymbols: 1 })]] }), /<animate/);
    assert.doesNotMatch(dots({ rows: [[cell({ symbols: 2, blinkingSymbols: 1 })]] }), /<animate/);
  });

  it('stays small with two full rows', () => {
    const row = [...'Living room 21.5°C 48%RH'].map((letter) => cell({ dots: dotsOf(letter) }));
    const svg = dots({ rows: [row, row] });
    assert.ok(count(svg, '<path') <= 5);
    assert.ok(svg.length < 12_000, `${svg.length} characters`);
  });
});

describe('a segment glass', () => {
  const shapeCounts = (digit) => {
    const all = outlines(segments({ digits: [digit] }));
    return { drawn: count(all[0], 'M'), lit: count(all[1] ?? '', 'M') };
  };

  it('draws every segment, and lights the wanted ones', () => {
    for (const kind of [7, 14, 16]) {
      assert.deepEqual(shapeCounts({ kind, lit: 0b1011 }), { drawn: kind, lit: 3 });
    }
  });

  it('draws a point or a colon only where the glass has one', () => {
    assert.deepEqual(shapeCounts({ kind: 7, lit: 0, point: false }), { drawn: 8, lit: 0 });
    assert.deepEqual(shapeCounts({ kind: 7, lit: 0, point: true }), { drawn: 8, lit: 1 });
    assert.deepEqual(shapeCounts({ kind: 7, lit: 0, colon: true }), { drawn: 9, lit: 2 });
  });
});
