import { filled, times } from '../lists';
import { BLANK_CELL, UNREADABLE, type Cell } from '../text/cell';
import type { Region } from './region';
import type { Screen } from './screen';
import { padTo, type Typesetter } from './typesetter';

/** Lays a screen out in cells. */
export class Stage {
  constructor(private readonly typesetter: Typesetter) {}

  show(screen: Screen): Cell[][] {
    const { rows, width } = this.typesetter.face;
    const cells = times(rows, () => filled(width, BLANK_CELL));
    for (const region of screen.regions) {
      cells[region.row].splice(region.column, region.width, ...this.cellsOf(region));
    }
    return cells;
  }

  private cellsOf(region: Region): readonly Cell[] {
    const { content, column, width } = region;
    if (content.kind === 'lamps') return [{ character: UNREADABLE, lamps: content.lamps }];
    const cells = this.typesetter.cellsOf(content);
    const fitted = this.typesetter.fit(cells, region, content.align);
    return fitted ?? padTo(width, this.typesetter.face.join(cells.slice(0, 2 * width), column));
  }
}
