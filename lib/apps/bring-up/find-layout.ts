import { times } from '../../base/lists';
import type { Chip, DotMatrix } from '../../chips/chip';
import type { Settings } from '../../display/settings';
import { DOTS_A_CELL } from '../../glass/lamp';
import type { Probe } from '../../glass/probe';
import type { RomName } from '../../text/rom';
import { findRom } from './find-rom';
import { FINISH, NOTHING, type Interview } from './question';

const CHARACTER = { id: 'character', label: 'A character' };
const ICONS = { id: 'icons', label: 'Icons or words' };
const NO_MORE = { id: FINISH.id, label: 'Nothing, and the tube has no more' };
const LEFT = { id: 'left', label: 'The left end' };
const RIGHT = { id: 'right', label: 'The right end' };
const NEXT_GRID = { id: 'next', label: 'Skip this grid' };

function longestRun(seen: readonly (string | undefined)[]): { offset: number; digits: number } {
  let best = { offset: 0, digits: 0 };
  let digits = 0;
  seen.forEach((what, grid) => {
    digits = what === CHARACTER.id ? digits + 1 : 0;
    if (digits > best.digits) best = { offset: grid + 1 - digits, digits };
  });
  return best;
}

function* findText(chip: Chip, rom: RomName | undefined): Interview {
  const seen: (string | undefined)[] = [];
  for (let grid = 1; grid <= chip.grids.most; grid++) {
    const text = `Grid ${grid} of ${chip.grids.most} is lit. What do you see?`;
    const choices = [CHARACTER, ICONS, NOTHING, NO_MORE];
    const { choice } = yield { probe: { grid, rom }, text, choices };
    if (choice === NO_MORE.id) break;
    seen.push(choice);
  }
  const { offset, digits } = longestRun(seen);
  if (digits === 0) return {};
  const grids = seen.findLastIndex((what) => what !== NOTHING.id) + 1;
  const text = 'At which end of the characters is the one that is lit now?';
  const { choice } = yield { probe: { grid: offset + 1, rom }, text, choices: [LEFT, RIGHT] };
  return { offset, digits, grids, reverse: choice === RIGHT.id };
}

/** The character table, and where the text is. */
export function* findLayout(chip: Chip, glass: DotMatrix): Interview {
  const rom = yield* findRom(glass);
  return { ...(rom && { rom }), ...(yield* findText(chip, rom)) };
}

/** Steps through the marks of every grid, and the dots of those without text. */
export function* nameSymbols(
  glass: DotMatrix,
  { rows, grids, textPositions, saved }: Settings,
): Interview {
  const symbolNames: unknown[] = Array.isArray(saved.symbolNames)
    ? [...(saved.symbolNames as unknown[])]
    : [];
  const places = times(rows * grids, (index) => ({
    ...(rows > 1 && { row: Math.floor(index / grids) + 1 }),
    grid: (index % grids) + 1,
  }));
  const hasText = ({ grid }: { grid: number }): boolean => textPositions.includes(grid - 1);
  // Icons are mostly on the grids without text, so those come first.
  for (const place of [...places.filter((one) => !hasText(one)), ...places.filter(hasText)]) {
    const dots = hasText(place) || glass.glyphSlots === 0 ? 0 : DOTS_A_CELL;
    const outputs: Probe[] = [
      ...times(dots, (dot) => ({ dot: dot + 1 })),
      ...times(glass.symbolBits, (bit) => ({ bit: bit + 1 })),
    ];
    for (const { dot, bit } of outputs) {
      const { choice, typed } = yield {
        probe: { ...place, dot, bit },
        text: `${dot ? `Dot ${dot}` : `Mark ${bit}`} of grid ${place.grid} is lit. Give it a name.`,
        typed: 'Name',
        choices: [NOTHING, NEXT_GRID, FINISH],
      };
      if (typed?.trim())
        symbolNames.push({ name: typed.trim(), ...place, ...(dot ? { dots: dot } : { bit }) });
      if (choice === NEXT_GRID.id) break;
      if (choice === FINISH.id) return { symbolNames };
    }
  }
  return { symbolNames };
}
