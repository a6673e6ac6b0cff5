import assert from 'node:assert/strict';
import { chips } from '../../../../lib';
import { findLayout, nameSymbols } from '../../../../lib/apps/bring-up/find-layout';
import { listRomCodes } from '../../../../lib/apps/bring-up/find-rom';
import { readSettings } from '../../../../lib/display/settings';
import { ROM_NAMES } from '../../../../lib/text/rom';
import { closeBenches, DOT_CHIP_IDS, GLYPH_CHIP_IDS, openBench } from '../../../support/bench';
import { watchedLink } from '../../../support/watched-link';

/** Runs an interview on a display that knows nothing of its board. `look` answers from the chip. */
async function interview(id, questions, look) {
  let emulator;
  const link = watchedLink(() => {});
  const connect = (client) => ((emulator = client.emulator), link(client));
  const bench = await openBench(id, { digits: 2 }, { connect });
  let step = questions.next();
  while (!step.done) {
    await bench.display.probe(step.value.probe);
    assert.equal(emulator.glass().mode, 'on');
    step = questions.next(look(emulator.glass(), step.value));
  }
  return step.value;
}

/** A person in front of a board whose true settings are `truth`. */
function personAt(id, truth) {
  const { rom, textPositions } = readSettings(chips[id], truth);
  const isLit = ({ glyph, code }) => (glyph ? glyph.some(Boolean) : rom.characterAt(code) !== ' ');
  return ({ rows: [cells] }, { text, choices }) => {
    if (text.startsWith('Code')) {
      const seen = rom.characterAt(cells[0].code);
      return { choice: choices.find((choice) => choice.id === seen)?.id ?? 'other' };
    }
    assert.equal(cells.filter(isLit).length, 1);
    const grid = cells.findIndex(isLit);
    if (text.includes('which end')) return { choice: textPositions[0] === grid ? 'left' : 'right' };
    if (textPositions.includes(grid)) return { choice: 'character' };
    return { choice: grid < truth.grids ? 'icons' : 'nothing' };
  };
}

describe('bring-up', () => {
  afterEach(closeBenches);

  for (const id of DOT_CHIP_IDS.filter((id) => !chips[id].glass.fixedRom)) {
    it(`finds the layout and the table of an unknown ${id} board`, async () => {
      for (const rom of ROM_NAMES.filter(
        (name) => name !== 'none' || GLYPH_CHIP_IDS.includes(id),
      )) {
        const truth = { rom, offset: 3, digits: 8, grids: 12, reverse: rom === 'jis' };
        const found = await interview(
          id,
          findLayout(chips[id], chips[id].glass),
          personAt(id, truth),
        );
        assert.deepEqual(found, truth);
      }
    });
  }

  it('names the icons of a grid without text', async () => {
    const questions = nameSymbols(
      chips.m66004.glass,
      readSettings(chips.m66004, { digits: 13, grids: 14 }),
    );
    const found = await interview('m66004', questions, ({ rows: [cells] }) => {
      if (cells[13].glyph[1] === 0b01000) return { typed: ' stereo ' };
      return cells[13].symbols ? { choice: 'finish', typed: 'rec' } : { choice: 'nothing' };
    });
    assert.deepEqual(found.symbolNames, [
      { name: 'stereo', grid: 14, dots: 7 },
      { name: 'rec', grid: 14, bit: 1 },
    ]);
  });

  it('lists the characters of a custom ROM', async () => {
    const answers = {
      0x20: { choice: 'sixteen' },
      0x30: { typed: 'ÄÖ' },
      0x32: { choice: 'finish' },
    };
    const questions = listRomCodes(chips.m66004.glass, {});
    const found = await interview(
      'm66004',
      questions,
      ({ rows: [cells] }) => answers[cells[15].code],
    );
    assert.deepEqual(found, { romTable: [{ code: '30', characters: 'ÄÖ' }] });
  });

  it('holds its pattern against messages, lets ports through, and ends by itself', async () => {
    const bench = await openBench('msm9201', { digits: 3 });
    await bench.display.probe({ grid: 2 });
    await bench.send({ text: 'abc', ports: 1 });
    assert.deepEqual([bench.rows, bench.panel.ports], [[' █'], 1]);
    await bench.clock.advance(5 * 60_000);
    assert.deepEqual(bench.rows, ['abc']);
  });

  it('never sends a command as a ROM code', async () => {
    const bench = await openBench('m66004');
    await assert.rejects(bench.display.probe({ code: 0xf3 }), /a code in the ROM/);
  });
});
