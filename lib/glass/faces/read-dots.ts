import { times } from '../../base/lists';
import type { Glass, GlassCell } from '../../chips/emulator';
import { UNREADABLE, type Cell } from '../../text/cell';
import { BLANK_DOTS, shapeOf, SOLID_DOTS, type Dots } from '../../text/dots';
import { characterOf, dotsOf } from '../../text/font';
import type { Rom } from '../../text/rom';
import { lampsInMask } from '../lamp';
import { dotSvg } from '../svg/dot-svg';
import type { DotCellView } from '../svg/view';
import { lampsOfDots, type DotWiring } from './dot-wiring';
import type { Reading, Scene } from './face';

interface SeenCell extends DotCellView {
  character: string;
}

const STEADY = { blinks: false, blinkingSymbols: 0 };
const DARK_CELL: SeenCell = { character: ' ', dots: BLANK_DOTS, symbols: 0, ...STEADY };

function readShape(
  { code, glyph }: GlassCell,
  meant: Cell | undefined,
  rom: Rom,
): { character: string; dots: Dots } {
  if (glyph) {
    const meantDots = meant && (meant.dots ?? dotsOf(meant.character));
    const isMeant = meantDots && shapeOf(meantDots) === shapeOf(glyph);
    return {
      character: isMeant ? meant.character : (characterOf(glyph) ?? UNREADABLE),
      dots: glyph,
    };
  }
  const isMeant = meant && rom.codeOf(meant.character) === code;
  const character = isMeant ? meant.character : (rom.characterAt(code) ?? UNREADABLE);
  return { character, dots: dotsOf(character) ?? dotsOf(UNREADABLE) ?? SOLID_DOTS };
}

/** What a person sees on a dot-matrix glass. */
export function readDots(
  glass: Glass,
  lit: boolean,
  meant: Scene | undefined,
  { matrix, settings, textGrids, iconGrids, symbolLamps }: DotWiring,
): Reading {
  const allSymbols = 2 ** matrix.symbolBits - 1;
  const solidCell = { character: '█', dots: SOLID_DOTS, symbols: allSymbols, ...STEADY };

  function see(row: number, grid: number): SeenCell {
    const cell: GlassCell | undefined = glass.rows[row][grid];
    if (!lit || !cell || cell.unwired) return DARK_CELL;
    if (glass.mode === 'test') return solidCell;
    const { symbols, blinks = false, blinkingSymbols = 0 } = cell;
    const shape = readShape(cell, meant?.cells[row][textGrids.indexOf(grid)], settings.rom);
    return { ...shape, symbols, blinks, blinkingSymbols };
  }

  const byGrid = times(matrix.rows, (row) => times(settings.grids, (grid) => see(row, grid)));
  const cells = byGrid.map((grids) => textGrids.map((grid) => grids[grid]));
  const lampsOf = (bits: 'symbols' | 'blinkingSymbols'): number[] =>
    byGrid.flatMap((grids, row) =>
      grids.flatMap((cell, grid) => lampsInMask(symbolLamps[row][grid], cell[bits])),
    );
  const icons = byGrid.flatMap((grids, row) =>
    iconGrids.flatMap((grid) => lampsOfDots(row, grid, grids[grid].dots)),
  );
  const rows = cells.map((row) => row.map(({ character }) => character).join(''));
  const blinkPattern = glass.blinkPattern ?? 'blank';
  const lightsEveryDot = ({ dots, blinks }: SeenCell): boolean =>
    shapeOf(dots) === shapeOf(SOLID_DOTS) || (blinks && blinkPattern === 'solid');

  return {
    rows,
    picture: { dots: cells.map((row) => row.map(({ dots }) => [...dots])) },
    lamps: new Set([...lampsOf('symbols'), ...icons]),
    blink: {
      cells: cells.map((row) => row.map(({ blinks }) => blinks)),
      lamps: lampsOf('blinkingSymbols'),
    },
    allLit: cells.flat().every((cell) => cell.symbols === allSymbols && lightsEveryDot(cell)),
    svg: (light, legends) => {
      const { look, symbolBits } = matrix;
      const title = rows.join('\n');
      return dotSvg({ title, light, legends, look, rows: cells, symbolBits, blinkPattern });
    },
  };
}
