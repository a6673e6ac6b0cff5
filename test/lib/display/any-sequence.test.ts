import assert from 'node:assert/strict';
import fc from 'fast-check';
import { chips } from '../../../lib';
import { CHIP_IDS, closeBenches, GLYPH_CHIP_IDS, openBench } from '../../support/bench';
import { watchedLink } from '../../support/watched-link';

const GLYPHS = { p: [1, 2, 3, 4, 5, 6, 7], q: [7, 6, 5, 4, 3, 2, 1], r: [9, 0, 9, 0, 9, 0, 9] };
const SYMBOL_BITS = (chip) => chip.glass.symbolBits ?? (chip.glass.defaultMap ? 2 : 3);

/** The wanted state, worked out the plainest way. A cell is a character or a glyph's name. */
class Model {
  constructor(chip, rows, width) {
    this.cells = Array.from({ length: rows }, () => Array(width).fill(' '));
    this.symbols = Array.from({ length: rows }, () => ({}));
    Object.assign(this, { brightness: 100, display: 'on', ports: chip.ports?.afterReset ?? 0 });
  }

  apply({ cells, row, column, clear, symbols, ...registers }) {
    if (clear || (cells && !row)) this.cells.forEach((line) => line.fill(' '));
    if (cells && row && !column) this.cells[row - 1].fill(' ');
    if (cells) this.cells[(row ?? 1) - 1].splice((column ?? 1) - 1, cells.length, ...cells);
    for (const [digit, bits] of Object.entries(symbols ?? {})) {
      if (bits) this.symbols[row - 1][digit] = bits;
      else delete this.symbols[row - 1][digit];
    }
    Object.assign(this, registers);
  }
}

function messagesFor(chip, rows, width) {
  const upTo = (most, least = 1) => fc.integer({ min: least, max: most });
  const names = GLYPH_CHIP_IDS.includes(chip.id) ? Object.keys(GLYPHS).map((n) => `:${n}:`) : [];
  const cell = fc.constantFrom(...'0123456789 AbC-', ...names);
  const cells = (maxLength) => fc.array(cell, { maxLength });
  const plain = { noNullPrototype: true };
  const record = (shape) => fc.record(shape, plain);
  const symbolPlaces = chip.glass.kind === 'dots' ? width : 2;
  return fc.oneof(
    record({ cells: cells(width) }),
    record({ cells: cells(width), row: upTo(rows) }),
    upTo(width).chain((column) =>
      record({ cells: cells(width - column + 1), row: upTo(rows), column: fc.constant(column) }),
    ),
    record({ clear: fc.constant(true) }),
    record({ brightness: upTo(100, 0) }),
    record({ display: fc.constantFrom(...chip.modes) }),
    record({ refresh: fc.constant(true) }),
    record({
      row: upTo(rows),
      symbols: fc.dictionary(upTo(symbolPlaces).map(String), upTo(2 ** SYMBOL_BITS(chip) - 1, 0)),
    }),
    ...(chip.ports ? [record({ ports: upTo(2 ** chip.ports.names.length - 1, 0) })] : []),
  );
}

function scenariosFor(chip) {
  const positions =
    chip.glass.kind === 'dots' ? chip.grids.most : (chip.glass.defaultMap?.length ?? 9);
  const rows = chip.glass.rows ?? 1;
  return fc.integer({ min: 1, max: positions }).chain((digits) =>
    fc.record({
      settings: fc.record({
        digits: fc.constant(digits),
        offset: fc.integer({ min: 0, max: positions - digits }),
        reverse: fc.boolean(),
      }),
      bursts: fc.array(fc.array(messagesFor(chip, rows, digits), { maxLength: 4 }), {
        maxLength: 12,
      }),
    }),
  );
}

function assertShows(panel, model) {
  assert.deepEqual([panel.display, panel.ports], [model.display, model.ports]);
  // A sleeping chip gets its changes when it wakes.
  if (model.display !== 'standby') assert.equal(panel.brightness, model.brightness);
  if (model.display === 'test' && model.brightness > 0) return;
  if (model.display !== 'on' || model.brightness === 0) {
    assert.equal(panel.rows.join('').trim(), '');
    return;
  }
  const read = model.cells.map((line) => line.map((cell) => (cell.length > 1 ? '▯' : cell)));
  assert.deepEqual(
    panel.rows,
    read.map((line) => line.join('')),
  );
  assert.deepEqual(panel.symbolsByRow, model.symbols);
  model.cells.forEach((line, row) =>
    line.forEach((cell, column) => {
      if (cell.length > 1) assert.deepEqual(panel.dots[row][column], GLYPHS[cell[1]]);
    }),
  );
}

describe('after any sequence of messages', () => {
  afterEach(closeBenches);

  for (const id of CHIP_IDS) {
    it(`the ${id} shows the wanted state, with no violation and no flicker`, async () => {
      const chip = chips[id];
      const property = fc.asyncProperty(scenariosFor(chip), async ({ settings, bursts }) => {
        let afterFrame = () => {};
        const bench = await openBench(id, settings, { connect: watchedLink(() => afterFrame()) });
        const model = new Model(chip, bench.panel.rows.length, settings.digits);
        if (GLYPH_CHIP_IDS.includes(id)) await bench.send({ glyphs: GLYPHS });
        const isLit = () => model.display === 'on' && model.brightness > 0;
        for (const burst of bursts) {
          const wasLit = isLit();
          burst.forEach((message) => model.apply(message));
          const modesSeen = new Set(['on']);
          afterFrame = wasLit && isLit() ? () => modesSeen.add(bench.panel.display) : () => {};
          await Promise.all(
            burst.map(({ cells, ...rest }) =>
              bench.display.send({ text: cells?.join(''), ...rest }),
            ),
          );
          assertShows(bench.panel, model);
          assert.deepEqual([...modesSeen], ['on']);
        }
        await bench.close();
      });
      await fc.assert(property, { seed: 9201, numRuns: Number(process.env.RUNS ?? 40) });
    });
  }
});
