import assert from 'node:assert/strict';
import fc from 'fast-check';
import { chips } from '../../../lib';
import { shapeOf } from '../../../lib/text/dots';
import { dotsOf, FONT_GROUPS } from '../../../lib/text/font';
import { ROM_NAMES } from '../../../lib/text/rom';
import {
  CHIP_IDS,
  closeBenches,
  DOT_CHIP_IDS,
  GLYPH_CHIP_IDS,
  LETTER_F,
  LETTER_F_DOTS,
  openBench,
} from '../../support/bench';
import { watchedLink } from '../../support/watched-link';

async function shown(id, payload, settings = {}) {
  const bench = await openBench(id, settings);
  await bench.send(payload);
  return bench;
}

describe('text in any script', () => {
  afterEach(closeBenches);

  for (const id of GLYPH_CHIP_IDS) {
    it(`${id} draws "Tür ÄÖ" in six cells, and "21°C" in four`, async () => {
      const bench = await shown(id, 'Tür ÄÖ');
      assert.equal(bench.rows[0], 'Tür ÄÖ');
      assert.deepEqual(bench.panel.dots[0].slice(0, 6), [...'Tür ÄÖ'].map(dotsOf));
      await bench.send(Buffer.from([0x32, 0x31, 0xc2, 0xb0, 0x43]));
      assert.equal(bench.rows[0], '21°C');
    });
  }

  it('falls back to readable plain letters where there is no glyph RAM', async () => {
    assert.equal((await shown('msm9005', 'Tür ÄÖ 5€')).rows[0], 'Tur AO 5EUR');
    assert.equal((await shown('msm9005', '21°C')).rows[0], "21'C");
    assert.equal((await shown('msm9005', 'Москва')).rows[0], 'Moskva');
  });

  const READINGS = [
    ['21\u202f°C\u00a0in\u2009here', '21 °C in here'],
    ['“Hi” – it’s…', '"Hi" - it\'s…'],
    ['Tu\u0308r', 'Tür'],
    ['☀\ufe0f ❤\ufe0f 🔔', '☀ ❤ 🔔'],
    [':bell::SUN: :nope: 1:2:3', '🔔☀ :nope: 1:2:3'],
    ['ﬁne −5', 'fine -5'],
    ['soft\u00adhy\u200bphen', 'softhyphen'],
    ['\u001b[1;32mOK\u001b[0m', 'OK'],
    ['北京', 'BeiJing'],
    ['\ue000\ud800', '??'],
    ['Привет Ωμέγα', 'Привет Ωμέγα'],
  ];
  for (const [text, reading] of READINGS) {
    it(`reads ${JSON.stringify(text)} as ${reading}`, async () => {
      assert.equal((await shown('msm9201', text)).rows[0], reading);
    });
  }

  it('takes from the ROM what it has, and uploads nothing for it', async () => {
    const bench = await openBench('m66004');
    assert.deepEqual(await bench.send('カ°¥'), ['E0 B6 DF 5C']);
    const oki = await openBench('msm9201', { rom: 'msm9202-01' });
    assert.deepEqual(await oki.send('AΩ→'), ['20 31 7E D3']);
  });

  it('draws everything from glyph RAM with no ROM, and adds a table of your own', async () => {
    const bench = await shown('msm9201', 'Hello Ä', {
      rom: 'none',
      romTable: [{ code: '80', characters: 'Ä' }],
    });
    assert.equal(bench.rows[0], 'Hello Ä');
    assert.deepEqual(await bench.send({ text: 'Ä', column: 1 }), ['20 80']);
  });

  it('uploads a glyph once, and finds it again later', async () => {
    const bench = await shown('msm9201', 'ü');
    await bench.send('ö');
    assert.deepEqual(await bench.send('ü'), ['20 00']);
  });

  it('gives plain letters to the surplus, warns once, and changes no shape on the glass', async () => {
    const accents = 'àáâãäåèéêëìíîïòó';
    const bench = await shown('msm9201', accents);
    await bench.send(`ôõ${accents}`);
    await bench.send(`ùú${accents}`);
    assert.equal(bench.rows[0], `uu${accents}`);
    assert.equal(bench.warnings.length, 1);
  });

  for (const id of ['pt6302', 'futaba']) {
    it(`${id} scrolls accents and icons beside a moving bar with its eight slots`, async () => {
      const bench = await openBench(id, { digits: 16, scrollPause: 0, scrollSpeed: 10 });
      const title = '♪ Dvořák - Měsíčku na nebi hlubokém ♥ Łódź, Ångström, Émilie Müller ☀';
      await bench.send({ text: title, bar: { value: 0, column: 13 } });
      for (let step = 0; step <= [...title].length - 12; step++) {
        await bench.send({ bar: { value: step % 21, max: 20 } });
        assert.equal(
          [...bench.panel.rows[0]].slice(0, 12).join(''),
          [...title].slice(step, step + 12).join(''),
        );
        await bench.clock.advance(100);
      }
      assert.deepEqual(bench.warnings, []);
    });
  }

  it("serves the user's own glyphs and bars first", async () => {
    const bench = await shown('msm9201', 'àáâãäåèéêëìíîïòó');
    await bench.send({ glyphs: { f: LETTER_F }, text: ':f:', column: 18 });
    await bench.send({ bar: { value: 70, column: 23, width: 2 } });
    const [cells] = bench.panel.dots;
    assert.deepEqual(
      [cells[17], cells[22], cells[23]],
      [LETTER_F_DOTS, Array(7).fill(31), Array(7).fill(24)],
    );
  });

  for (const id of GLYPH_CHIP_IDS) {
    it(`${id} never shows a wrong shape, even between two frames`, async () => {
      const letters = [...FONT_GROUPS.get('Cyrillic').keys()].slice(0, 24);
      const text = fc.array(fc.constantFrom(...letters, ' ', 'A'), { minLength: 8, maxLength: 24 });
      const settings = fc.record({ rom: fc.constantFrom('ascii', 'none') });
      const property = fc.asyncProperty(
        settings,
        fc.array(text, { minLength: 2, maxLength: 5 }),
        async (saved, texts) => {
          let seen = [];
          let bench = undefined;
          const shapes = () => bench.panel.dots[0].map(shapeOf);
          const connect = watchedLink(() => bench && seen.push(shapes()));
          bench = await openBench(id, { ...saved, overflow: 'cut' }, { connect });
          for (const characters of texts) {
            const before = shapes();
            seen = [];
            await bench.send(characters.join(''));
            const after = shapes();
            for (const between of seen) {
              between.forEach((shape, cell) =>
                assert.ok([before[cell], after[cell], 0].includes(shape)),
              );
            }
          }
          await bench.close();
        },
      );
      await fc.assert(property, { seed: 4, numRuns: 20 });
    });
  }

  for (const id of CHIP_IDS) {
    it(`${id} turns any Unicode string into legal codes and the right width`, async () => {
      const hasGlyphs = GLYPH_CHIP_IDS.includes(id);
      const roms = DOT_CHIP_IDS.includes(id)
        ? ROM_NAMES.filter((rom) => hasGlyphs || rom !== 'none')
        : [undefined];
      const anyText = fc.oneof(
        ...['binary', 'grapheme'].map((unit) => fc.string({ unit, maxLength: 40 })),
      );
      const overflow = fc.constantFrom('scroll', 'bounce', 'wrap', 'cut');
      const property = fc.asyncProperty(
        fc.constantFrom(...roms),
        anyText,
        overflow,
        async (rom, text, mode) => {
          let emulator;
          const link = watchedLink(() => {});
          const connect = (client) => ((emulator = client.emulator), link(client));
          const bench = await openBench(id, { rom, scrollPause: 0 }, { connect });
          await bench.send({ text, overflow: mode });
          await bench.clock.advance(400);
          const { glass } = chips[id];
          const { digits } = bench.panel.abilities;
          for (const cell of emulator.glass().rows.flat()) {
            const isKnown = bench.display.board.settings.rom.characterAt(cell.code) !== undefined;
            assert.ok(cell.glyph || (glass.isRomCode(cell.code) && isKnown));
          }
          for (const row of bench.panel.rows) {
            const cells = glass.kind === 'dots' ? [...row] : row.match(/[^.,:][.,:]?|[.,:]/gu);
            // On a digit without a point, a mark takes a cell of its own.
            const most = glass.defaultMap ? [...row].length : cells.length;
            assert.ok(cells.length <= digits && digits <= most, row);
          }
          await bench.close();
        },
      );
      await fc.assert(property, { seed: 4, numRuns: 150 });
    });
  }
});
