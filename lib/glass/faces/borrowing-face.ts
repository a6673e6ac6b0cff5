import { filled, times } from '../../base/lists';
import { plainRow, type Image } from '../../chips/driver';
import { dotsOf } from '../../text/font';
import { BorrowedCodes } from './borrowed-codes';
import { DotFace } from './dot-face';
import type { Plan, Scene } from './face';
import type { Need } from './glyph-slots';

/** A glass whose glyphs take the codes of characters that it is not showing, in any row. */
export class BorrowingFace extends DotFace {
  private readonly codes = new BorrowedCodes(this.matrix);

  override plan(scene: Scene, has: Image | undefined): Plan {
    const { grids, rom } = this.settings;
    const blank = rom.codeOf(' ') ?? 0;
    const needs = filled<Need>(this.rows * grids, blank);
    scene.cells.forEach((cells, row) =>
      this.wiring.textGrids.forEach((grid, column) => {
        const { dots, character } = cells[column];
        needs[row * grids + grid] = dots ?? rom.codeOf(character) ?? dotsOf(character) ?? blank;
      }),
    );
    const held = has && {
      codes: has.rows.flatMap(({ codes }) => codes),
      glyphs: has.rows[0].glyphs,
    };
    const steps = this.codes.arrange(needs, blank, held).map(({ codes, glyphs }) => ({
      rows: times(this.rows, (row) =>
        plainRow(codes.slice(row * grids, (row + 1) * grids), glyphs),
      ),
      segments: [],
    }));
    return { steps, surplus: [] };
  }
}
