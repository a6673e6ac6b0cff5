import { DOT_COLUMNS, DOT_ROWS, SOLID_DOTS, isLit, type Dots } from '../../text/dots';
import { blinking, path } from './markup';
import { LCD, TUBE, glassSvg, halo, type Palette } from './pane';
import type { DotCellView, DotView } from './view';

const DOT_PITCH = 10;
const DOT_SIZE = 8.6;
const CELL_WIDTH = DOT_COLUMNS * DOT_PITCH;
const CELL_GAP = 14;
const CELL_PITCH = CELL_WIDTH + CELL_GAP;
const MARK_TOP = DOT_ROWS * DOT_PITCH + 8;
const MARK_HEIGHT = 4;
const MARK_GAP = 4;
const CELL_HEIGHT = MARK_TOP + MARK_HEIGHT;
const ROW_GAP = 16;
const ROW_PITCH = CELL_HEIGHT + ROW_GAP;

/** Dots are the caps of dashes with no length, so a run of them costs one short line. */
const DOT_DASH = `0 ${DOT_PITCH}`;
const GRID_DASH = `${DOT_DASH} `.repeat(DOT_COLUMNS - 1) + `0 ${DOT_PITCH + CELL_GAP}`;

interface PlacedCell extends DotCellView {
  left: number;
  top: number;
}

/** Ends just past the last dot's centre, where rounding cannot lose that dot. */
function dotLine(left: number, top: number, width: number): string {
  return `M${left + DOT_PITCH / 2} ${top + DOT_PITCH / 2}h${width - DOT_PITCH + 1}`;
}

function dotLines({ left, top }: PlacedCell, dots: Dots): string {
  let lines = '';
  for (let row = 0; row < DOT_ROWS; row++) {
    let run = 0;
    for (let column = 0; column <= DOT_COLUMNS; column++) {
      if (column < DOT_COLUMNS && isLit(dots, row, column)) {
        run++;
      } else if (run > 0) {
        lines += dotLine(left + (column - run) * DOT_PITCH, top + row * DOT_PITCH, run * DOT_PITCH);
        run = 0;
      }
    }
  }
  return lines;
}

function widthOf(cells: number): number {
  return Math.max(0, cells * CELL_PITCH - CELL_GAP);
}

function gridLines(cells: DotCellView[], row: number): string {
  if (cells.length === 0) {
    return '';
  }
  const tops = SOLID_DOTS.map((_, dotRow) => row * ROW_PITCH + dotRow * DOT_PITCH);
  return tops.map((top) => dotLine(0, top, widthOf(cells.length))).join('');
}

function dotPath(lines: string, dash: string, view: DotView): string {
  return path(lines, {
    stroke: 'currentColor',
    'stroke-width': DOT_SIZE,
    'stroke-linecap': view.look === 'lcd' ? 'square' : 'round',
    'stroke-dasharray': dash,
  });
}

function markLines({ left, top }: PlacedCell, symbols: number, view: DotView): string {
  const pitch = Math.floor((CELL_WIDTH + MARK_GAP - 2) / view.symbolBits);
  const length = pitch - MARK_GAP;
  const start = left + (CELL_WIDTH + MARK_GAP - pitch * view.symbolBits) / 2;
  let lines = '';
  for (let place = 0; place < view.symbolBits; place++) {
    const bit = view.look === 'lcd' ? view.symbolBits - 1 - place : place;
    if ((symbols >> bit) & 1) {
      lines += `M${start + place * pitch} ${top + MARK_TOP + MARK_HEIGHT / 2}h${length}`;
    }
  }
  return lines;
}

function markPath(lines: string): string {
  return path(lines, { stroke: 'currentColor', 'stroke-width': MARK_HEIGHT });
}

function litCells(cells: PlacedCell[], view: DotView, palette: Palette): string {
  const layer = (dots: string, marks: string): string =>
    halo(dots + marks, palette, DOT_PITCH + 3) + dotPath(dots, DOT_DASH, view) + markPath(marks);
  const dotsOf = (some: PlacedCell[], dots?: Dots): string =>
    some.map((cell) => dotLines(cell, dots ?? cell.dots)).join('');
  const marksOf = (mask: (cell: PlacedCell) => number): string =>
    cells.map((cell) => markLines(cell, cell.symbols & mask(cell), view)).join('');

  const steadyCells = cells.filter((cell) => !cell.blinks);
  const blinkingCells = cells.filter((cell) => cell.blinks);
  const steadyMarks = marksOf((cell) => ~cell.blinkingSymbols);
  const blinkingMarks = marksOf((cell) => cell.blinkingSymbols);
  const alternate = view.blinkPattern === 'solid' ? dotsOf(blinkingCells, SOLID_DOTS) : '';
  return (
    layer(dotsOf(steadyCells), steadyMarks) +
    blinking(layer(dotsOf(blinkingCells), blinkingMarks)) +
    blinking(layer(alternate, ''), 'second')
  );
}

/** A self-contained picture of a dot-matrix glass. */
export function dotSvg(view: DotView): string {
  const palette = view.look === 'lcd' ? LCD : TUBE;
  const cells = view.rows.flatMap((row, rowIndex) =>
    row.map((cell, index) => ({ ...cell, left: index * CELL_PITCH, top: rowIndex * ROW_PITCH })),
  );
  const grid = view.rows.map(gridLines).join('');
  const everyMark = cells.map((cell) => markLines(cell, ~0, view)).join('');
  return glassSvg(view, palette, {
    width: widthOf(Math.max(0, ...view.rows.map((row) => row.length))),
    height: Math.max(0, view.rows.length * ROW_PITCH - ROW_GAP),
    unlit: dotPath(grid, GRID_DASH, view) + markPath(everyMark),
    lit: litCells(cells, view, palette),
  });
}
