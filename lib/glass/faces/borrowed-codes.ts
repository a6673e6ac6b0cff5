import { times } from '../../base/lists';
import type { DotMatrix } from '../../chips/chip';
import { shapeOf } from '../../text/dots';
import type { GlyphRow, Need } from './glyph-slots';

// The characters that a dashboard needs least, and that so need giving back least often.
const SELDOM_NEEDED = [...'`~^{}|\\[]$@;_"<>#&*=QXqZ'].map((character) => character.charCodeAt(0));

/**
 * Lends character codes to glyphs. A shape keeps its code until the code is needed as its character,
 * or for another shape, because defining one may wear out an EEPROM.
 */
export class BorrowedCodes {
  private readonly count: number;
  private readonly firstCode: number;
  private readonly lastUsed = new Map<number, number>();
  private turn = 0;

  /** There must be more than twice as many codes as cells. */
  constructor({ glyphSlots, firstGlyphCode }: DotMatrix) {
    this.count = glyphSlots;
    this.firstCode = firstGlyphCode;
  }

  /** The states to write in turn, each with its glyphs before its codes. */
  arrange(needs: readonly Need[], blank: number, has: GlyphRow | undefined): GlyphRow[] {
    const { firstCode } = this;
    const letters = new Set(needs.filter((need) => typeof need === 'number'));
    const glyphs = times(this.count, (slot) => has?.glyphs[slot]);
    const codeOfShape = new Map<number, number>();
    glyphs.forEach((dots, slot) => {
      if (dots && !letters.has(firstCode + slot)) codeOfShape.set(shapeOf(dots), firstCode + slot);
    });
    const kept = needs.map((need) =>
      typeof need === 'number' ? need : codeOfShape.get(shapeOf(need)),
    );
    const taken = new Set([...kept, ...(has?.codes ?? [])]);

    const codes = needs.map((need) => {
      if (typeof need === 'number') return need;
      const code = codeOfShape.get(shapeOf(need)) ?? this.pick(taken, glyphs);
      taken.add(code);
      codeOfShape.set(shapeOf(need), code);
      glyphs[code - firstCode] = need;
      return code;
    });
    this.turn++;
    for (const code of codes) this.lastUsed.set(code, this.turn);

    const isGivenBack = (code: number): boolean =>
      letters.has(code) && glyphs[code - firstCode] !== undefined;
    const last = {
      codes,
      glyphs: glyphs.map((dots, slot) => (isGivenBack(firstCode + slot) ? undefined : dots)),
    };
    if (!has?.codes.some(isGivenBack)) return [last];
    // A cell may or may not follow when its code is given back, so none shows it at that moment.
    const meanwhile = codes.map((code, cell) => {
      if (!isGivenBack(code)) return code;
      return isGivenBack(has.codes[cell]) ? blank : has.codes[cell];
    });
    return [{ codes: meanwhile, glyphs }, last];
  }

  /** A seldom needed code that is free, or else the longest unused of them, or else any other. */
  private pick(taken: ReadonlySet<number | undefined>, glyphs: GlyphRow['glyphs']): number {
    const isSpare = (code: number): boolean => !taken.has(code);
    const isDefined = (code: number): number => Number(glyphs[code - this.firstCode] !== undefined);
    const usedAt = (code: number): number => this.lastUsed.get(code) ?? 0;
    const seldom = SELDOM_NEEDED.filter(isSpare);
    const spare = seldom.length
      ? seldom
      : times(this.count, (slot) => this.firstCode + slot).filter(isSpare);
    return spare.sort(
      (one, other) => isDefined(one) - isDefined(other) || usedAt(one) - usedAt(other),
    )[0];
  }
}
