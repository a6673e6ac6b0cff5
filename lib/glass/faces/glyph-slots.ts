import { times } from '../../base/lists';
import type { DotMatrix } from '../../chips/chip';
import type { RowState } from '../../chips/driver';
import { shapeOf, type Dots } from '../../text/dots';

/** What one grid needs: a ROM code, or a shape from glyph RAM. */
export type Need = number | Dots;

export type GlyphRow = Pick<RowState, 'codes' | 'glyphs'>;

// Where each higher slot costs five more bytes, it must have lain unused for this many more
// pictures to be taken. The benchmark's accented titles cost least at about this value.
const TURNS_A_DEARER_SLOT = 10;

/** Hands out one row's glyph slots. It keeps old shapes for reuse until it needs the room. */
export class GlyphSlots {
  private readonly count: number;
  private readonly firstCode: number;
  private readonly turnsASlot: number;
  private readonly lastUsed: number[];
  private turn = 0;

  constructor({ glyphSlots, firstGlyphCode, writesGlyphsFromStart }: DotMatrix) {
    this.count = glyphSlots;
    this.firstCode = firstGlyphCode;
    this.turnsASlot = writesGlyphsFromStart ? TURNS_A_DEARER_SLOT : 0;
    this.lastUsed = times(glyphSlots, () => 0);
  }

  /**
   * The states to write in turn, each with its glyphs before its codes. A slot changes only while
   * no cell shows it, or while all that do are waiting for the new shape. `needs` and `blank`
   * together have no more shapes than there are slots.
   */
  arrange(needs: readonly Need[], blank: Need, has: GlyphRow | undefined): GlyphRow[] {
    const glyphs = times(this.count, (slot) => has?.glyphs[slot]);
    const shapes = new Map<number, Dots>();
    for (const need of [blank, ...needs]) {
      if (typeof need !== 'number') shapes.set(shapeOf(need), need);
    }
    const slotOf = new Map<number, number>();
    glyphs.forEach((dots, slot) => {
      if (dots && shapes.has(shapeOf(dots))) slotOf.set(shapeOf(dots), slot);
    });
    const codeOf = (need: Need): number | undefined => {
      if (typeof need === 'number') return need;
      const slot = slotOf.get(shapeOf(need));
      return slot === undefined ? undefined : this.firstCode + slot;
    };

    const steps: GlyphRow[] = [];
    let codes = has?.codes ?? [];
    do {
      const loadedBefore = slotOf.size;
      for (const [shape, dots] of shapes) {
        const slot = slotOf.has(shape) ? undefined : this.pick(shape, slotOf, needs, codes);
        if (slot === undefined) continue;
        glyphs[slot] = dots;
        slotOf.set(shape, slot);
      }
      // Each slot that is left is shown by cells that wait for different shapes.
      const isStuck = steps.length > 0 && slotOf.size === loadedBefore;
      const evicted = isStuck ? this.firstCode + this.spareSlots(slotOf)[0] : undefined;
      const shown = codes;
      codes = needs.map(
        (need, grid) =>
          codeOf(need) ?? (shown[grid] === evicted ? (codeOf(blank) ?? 0) : shown[grid]),
      );
      steps.push({ codes, glyphs: [...glyphs] });
    } while (slotOf.size < shapes.size);

    this.turn++;
    for (const slot of slotOf.values()) this.lastUsed[slot] = this.turn;
    return steps;
  }

  /** Slots that no needed shape is in, the longest unused first. */
  private spareSlots(slotOf: ReadonlyMap<number, number>): number[] {
    const taken = new Set(slotOf.values());
    const worth = (slot: number): number => this.lastUsed[slot] + slot * this.turnsASlot;
    return times(this.count, (slot) => slot)
      .filter((slot) => !taken.has(slot))
      .sort((first, second) => worth(first) - worth(second));
  }

  private pick(
    shape: number,
    slotOf: ReadonlyMap<number, number>,
    needs: readonly Need[],
    codes: readonly number[],
  ): number | undefined {
    const waitsForIt = (need: Need): boolean => typeof need !== 'number' && shapeOf(need) === shape;
    return this.spareSlots(slotOf).find((slot) =>
      codes.every((code, grid) => code !== this.firstCode + slot || waitsForIt(needs[grid])),
    );
  }
}
