import type { Cell } from '../../text/cell';
import { BLANK_DOTS, shapeOf, type Dots } from '../../text/dots';
import { dotsOf } from '../../text/font';
import { isGraphCharacter } from '../../text/graphs';
import type { Rom } from '../../text/rom';
import { plainLetter } from '../../text/transliterate';
import type { Need } from './glyph-slots';

export interface Budget {
  needs: Need[];
  blank: Need;
  surplus: string[];
}

/**
 * Decides which cells of a row get a glyph slot. The user's glyphs and bars come first, then
 * what is on the glass already, then the rest in the order given. The others get a plain letter.
 */
export function budgetGlyphs(
  cells: readonly Cell[],
  rom: Rom,
  slots: number,
  onGlass: () => ReadonlySet<number>,
): Budget {
  const needOf = (character: string): Need | undefined =>
    rom.codeOf(character) ?? dotsOf(character);
  const blank = needOf(' ') ?? BLANK_DOTS;
  const needs = cells.map((cell) => cell.dots ?? needOf(cell.character) ?? blank);

  const drawn = needs.flatMap((need, index) => {
    if (typeof need === 'number') return [];
    const { precious, character } = cells[index];
    return [{ shape: shapeOf(need), precious: precious ?? isGraphCharacter(character) }];
  });
  // A blank is always kept at hand, as the last resort.
  const reserved = typeof blank === 'number' ? [] : [shapeOf(blank)];
  const all = new Set([...reserved, ...drawn.map(({ shape }) => shape)]);
  if (all.size <= slots) return { needs, blank, surplus: [] };

  const shown = onGlass();
  const rank = ({ shape, precious }: (typeof drawn)[number]): number =>
    (precious ? 0 : 2) + (shown.has(shape) ? 0 : 1);
  const queue = drawn.toSorted((first, second) => rank(first) - rank(second));
  const ranked = new Set([...reserved, ...queue.map(({ shape }) => shape)]);
  const granted = new Set([...ranked].slice(0, slots));
  const isAvailable = (need: number | Dots | undefined): boolean =>
    need !== undefined && (typeof need === 'number' || granted.has(shapeOf(need)));

  const surplus: string[] = [];
  const afforded = needs.map((need, index) => {
    if (isAvailable(need)) return need;
    const { character, dots } = cells[index];
    surplus.push(character);
    // On a grid of icons, a question mark would light the wrong ones.
    if (character === ' ') return blank;
    return [needOf(dots ? '?' : plainLetter(character)), needOf('?')].find(isAvailable) ?? blank;
  });
  return { needs: afforded, blank, surplus };
}
