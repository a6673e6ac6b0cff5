import { DOT_COLUMNS, drawDots } from '../../text/dots';
import type { GlassCell } from '../emulator';
import { Ram, type RamShape } from './ram';

export interface RowShape {
  codes: RamShape;
  symbols: RamShape;
  glyphs: Pick<RamShape, 'name' | 'size'>;
  /** The character code that shows glyph slot 0. */
  firstGlyphCode: number;
  /** Which bit of a glyph's column byte holds a row of dots, counted from the top. */
  bitOfDotRow(dotRow: number): number;
}

/** The memory behind one row of 5×7 digits. */
export class CharacterRow {
  readonly codes: Ram;
  readonly symbols: Ram;
  readonly glyphs: Ram;

  constructor(private readonly shape: RowShape) {
    this.codes = new Ram(shape.codes);
    this.symbols = new Ram(shape.symbols);
    this.glyphs = new Ram({ ...shape.glyphs, itemBytes: DOT_COLUMNS });
  }

  scramble(): void {
    this.codes.scramble();
    this.symbols.scramble();
    this.glyphs.scramble();
  }

  /** Puts one code on every digit, with no symbols and empty glyphs. */
  clear(code: number): void {
    this.codes.fill(code);
    this.symbols.fill(0);
    this.glyphs.fill(0);
  }

  /** Names a RAM whose undefined contents these digits would show. */
  findUndefined(digits: number): string | undefined {
    if (!this.codes.isDefinedUpTo(digits)) return this.codes.name;
    if (!this.symbols.isDefinedUpTo(digits)) return this.symbols.name;
    for (let digit = 0; digit < digits; digit++) {
      const slot = this.slotAt(digit);
      if (slot !== undefined && !this.glyphs.isDefined(slot)) return this.glyphs.name;
    }
    return undefined;
  }

  cells(digits: number): GlassCell[] {
    return Array.from({ length: digits }, (_, digit) => this.cell(digit));
  }

  private cell(digit: number): GlassCell {
    const cell: GlassCell = { code: this.codes.read(digit), symbols: this.symbols.read(digit) };
    const slot = this.slotAt(digit);
    if (slot !== undefined) {
      cell.glyph = drawDots(
        (row, column) =>
          ((this.glyphs.read(slot, column) >> this.shape.bitOfDotRow(row)) & 1) === 1,
      );
    }
    return cell;
  }

  private slotAt(digit: number): number | undefined {
    const slot = this.codes.read(digit) - this.shape.firstGlyphCode;
    return slot >= 0 && slot < this.glyphs.size ? slot : undefined;
  }
}
