import { filled, times } from '../base/lists';
import { indexOf, integerIn, objectOf, oneOf, optional } from '../base/values/readers';
import { refuse } from '../base/values/refuse';
import type { DotMatrix } from '../chips/chip';
import type { Driver, Image } from '../chips/driver';
import { BLANK_DOTS, DOT_COLUMNS, drawDots, SOLID_DOTS } from '../text/dots';
import { ROM_NAMES, type RomName } from '../text/rom';
import type { Board } from './board';
import { DOTS_A_CELL } from './lamp';
import { readRom } from './settings/rom';

/** One thing to light on an unknown glass. All but `code` count from 1. */
export interface Probe {
  /** A ROM code, in every cell. */
  code?: number;
  /** All of its dots, unless one of the next three says which output. */
  grid?: number;
  dot?: number;
  bit?: number;
  segment?: number;
  /** For `dot` and `bit`. */
  row?: number;
  /** A chip without glyph RAM needs its table, to leave the other cells blank. */
  rom?: RomName;
}

/** What to send in place of the picture. It has its own driver, which scans every grid. */
export interface ProbeImage {
  driver: Driver;
  image: Image;
}

function dotProbeImage(value: unknown, { chip, settings }: Board, glass: DotMatrix): ProbeImage {
  const grids = chip.wiredGrids?.(settings.forChip.saved) ?? chip.grids.most;
  const scanned = Math.max(grids, chip.grids.least);
  const {
    code,
    grid,
    dot,
    bit,
    row,
    rom: romName,
  } = objectOf({
    code: optional(integerIn(0, 0xff)),
    grid: optional(indexOf(chip.grids.most)),
    dot: optional(indexOf(DOTS_A_CELL)),
    bit: optional(indexOf(glass.symbolBits)),
    row: optional(indexOf(settings.rows)),
    rom: optional(oneOf(ROM_NAMES)),
  })(value, 'probe');
  if (code !== undefined && !glass.isRomCode(code)) refuse('probe.code', code, 'a code in the ROM');

  const rom = romName ? readRom(chip, glass, { rom: romName }) : settings.rom;
  const shape =
    dot === undefined
      ? SOLID_DOTS
      : drawDots((line, column) => line * DOT_COLUMNS + column === dot);
  const glyphs = glass.glyphSlots ? [BLANK_DOTS, shape] : [];
  const [dark, lit] = glass.glyphSlots
    ? [glass.firstGlyphCode, glass.firstGlyphCode + 1]
    : [rom.codeOf(' ') ?? 0, rom.codeOf('█') ?? rom.codeOf('8') ?? 0];
  const rows = times(settings.rows, (index) => {
    const isChosen = (place: number): boolean => place === grid && index === (row ?? index);
    return {
      glyphs,
      codes: times(scanned, (place) => code ?? (isChosen(place) && bit === undefined ? lit : dark)),
      symbols: times(scanned, (place) => (isChosen(place) && bit !== undefined ? 1 << bit : 0)),
      blinks: filled(scanned, false),
      blinkingSymbols: filled(scanned, 0),
    };
  });
  return {
    driver: chip.createDriver({ ...settings.forChip, grids: scanned }),
    image: { rows, segments: [] },
  };
}

/** Reads a `Probe`. What it lights does not depend on where the settings put the text. */
export function probeImageFor(value: unknown, board: Board): ProbeImage {
  const { chip, settings } = board;
  if (chip.glass.kind === 'dots') return dotProbeImage(value, board, chip.glass);
  const readers = { grid: indexOf(settings.grids), segment: indexOf(chip.glass.segments) };
  const { grid, segment } = objectOf(readers)(value, 'probe');
  const segments = times(settings.grids, (place) => (place === grid ? 1 << segment : 0));
  return { driver: chip.createDriver(settings.forChip), image: { rows: [], segments } };
}
