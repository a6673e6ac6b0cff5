import { times } from '../../lib/base/lists';
import { shapeOf } from '../../lib/text/dots';

// From the datasheets, and not from the drivers.
const GLYPH_BYTES = { m66004: { each: 7, opening: 0 }, others: { each: 5, opening: 1 } };
const BYTES_PER_GRID = { pt6311: 3, pt6312: 2, pt6315: 3 };
const LINE_BYTES = {
  escpos: { address: 4, each: 6, opening: 5 },
  cd5220: { address: 4, each: 6, opening: 5 },
  logic: { address: 2, each: 7, opening: 0 },
};
const SEGMENT_FRAME_BYTES = 30 / 8;

/** An address for each run of cells. A gap is rewritten where that is no dearer. */
function addressedBytes(changed, address) {
  return changed.reduce((sum, cell, index) => {
    const gap = index === 0 ? Infinity : cell - changed[index - 1] - 1;
    return sum + 1 + Math.min(gap, address);
  }, 0);
}

/** An ML9204's write has no address, so it starts at the first cell. */
const fromStartBytes = (changed) => (changed.length ? 2 + changed.at(-1) : 0);

/** How many glyphs each picture must load, if the slot that is needed last is always given up. */
function fewestLoads(needs, slots) {
  const loaded = new Set();
  return needs.map((shapes, now) => {
    const missing = shapes.filter((shape) => !loaded.has(shape));
    for (const shape of missing) {
      const nextUse = (held) =>
        needs.findIndex((later, at) => at >= now && later.includes(held)) >>> 0;
      if (loaded.size === slots)
        loaded.delete([...loaded].sort((one, other) => nextUse(other) - nextUse(one))[0]);
      loaded.add(shape);
    }
    return missing.length;
  });
}

function dotBytes(panels, { chip, settings }) {
  const shapes = panels.map(({ dots }) => dots[0].map(shapeOf));
  const codeBytes = chip.id === 'ml9204' ? fromStartBytes : addressedBytes;
  const needs = panels.map(({ rows }, at) => [
    ...new Set(
      shapes[at].filter((_, cell) => settings.rom.codeOf([...rows[0]][cell]) === undefined),
    ),
  ]);
  const costs = chip.bus.isSerialLine
    ? LINE_BYTES[settings.saved.commandSet]
    : GLYPH_BYTES[chip.id];
  const { address = 1, each, opening } = costs ?? GLYPH_BYTES.others;
  const loads = fewestLoads(needs, chip.glass.glyphSlots);
  let total = 0;
  for (let at = 1; at < panels.length; at++) {
    const changed = shapes[at].flatMap((shape, cell) =>
      shape === shapes[at - 1][cell] ? [] : [cell],
    );
    total += codeBytes(changed, address) + (loads[at] ? opening + each * loads[at] : 0);
  }
  return total;
}

function segmentBytes(panels) {
  const latches = panels.map(({ segments }) => Object.values(segments).map(String));
  const frames = latches.slice(1).map((grids, at) => {
    const changed = grids.filter((latch, grid) => latch !== latches[at][grid]).length;
    // All three at once, and then those that differ from that.
    const throughAll = grids.map((latch) => 1 + grids.filter((other) => other !== latch).length);
    return Math.min(changed, ...throughAll);
  });
  return SEGMENT_FRAME_BYTES * frames.reduce((sum, count) => sum + count, 0);
}

/** A PT631x's RAM has whole bytes for each grid, and an address before each run of them. */
function segmentRamBytes(panels, bytesPerGrid) {
  const rams = panels.map(({ segments }) =>
    Object.values(segments).flatMap((lit) =>
      times(bytesPerGrid, (byte) => String(lit.filter((output) => (output - 1) >> 3 === byte))),
    ),
  );
  const changes = rams
    .slice(1)
    .map((ram, at) =>
      ram.flatMap((byte, address) => (byte === rams[at][address] ? [] : [address])),
    );
  return changes.reduce((sum, changed) => sum + addressedBytes(changed, 1), 0);
}

/** The least bytes that take a first row through these pictures, knowing them all in advance. */
export function leastBytes(panels, board) {
  const bytesPerGrid = BYTES_PER_GRID[board.chip.id];
  if (bytesPerGrid) return segmentRamBytes(panels, bytesPerGrid);
  return board.chip.glass.kind === 'dots' ? dotBytes(panels, board) : segmentBytes(panels);
}
