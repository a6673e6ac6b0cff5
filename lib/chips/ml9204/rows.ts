import { filled } from '../../base/lists';
import { setting } from '../../base/setting';
import { integerIn } from '../../base/values/readers';
import { BLANK_DOTS } from '../../text/dots';
import { plainRow, type ChipState, type Driver, type RowState } from '../driver';

/** 1 for glass that is wired to row A alone. */
export const ROWS = setting('rows', integerIn(1, 2), 2);

/** The chip drives row B whether or not it is wired, so its RAM must still be defined. */
export function withBlankRowB(driver: Driver, grids: number): Driver {
  // A glyph is blank on any mask, which a ROM's space may not be.
  const blank = plainRow(filled(grids, 0), [BLANK_DOTS]);
  const withRowB = (state: ChipState, rowB: RowState): ChipState => ({
    ...state,
    rows: [state.rows[0], rowB],
  });
  return (has, wants) => driver(has && withRowB(has, has.rows[1] ?? blank), withRowB(wants, blank));
}
