import { maskOf, times } from '../../base/lists';
import { setting, valueOf, type SavedSettings } from '../../base/setting';
import { indexOf, listOf, wordsOf } from '../../base/values/readers';

const COM_OUTPUTS = 24;

/** For each digit, the COM outputs that drive its grid. Empty means plain wiring. */
export const GRID_MAP = setting(
  'gridMap',
  listOf(wordsOf(indexOf(COM_OUTPUTS), COM_OUTPUTS), COM_OUTPUTS),
  [],
);

/** GCRAM's contents. The datasheet asks for zeros in the addresses that are not used. */
export function gridMasks(saved: SavedSettings, grids: number): number[] {
  const map = valueOf(GRID_MAP, saved);
  return times(COM_OUTPUTS, (address) => {
    if (address >= grids) return 0;
    return maskOf(map.length ? (map[address] ?? []) : [address]);
  });
}
