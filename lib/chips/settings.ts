import { valueOf, type SavedSettings, type Setting } from '../base/setting';
import type { Rom } from '../text/rom';

/** All that a driver or an emulator is told of a display's settings. */
export interface ChipSettings {
  /** How many are scanned. */
  grids: number;
  rom: Rom;
  /** Only the chip's `ownSettings`, as they were saved. */
  saved: SavedSettings;
}

/** Checks a chip's own settings, and gives them without the others. */
export function readOwnSettings(
  own: readonly Setting<unknown>[],
  saved: SavedSettings,
): SavedSettings {
  for (const one of own) valueOf(one, saved);
  return Object.fromEntries(own.map(({ name }) => [name, saved[name]]));
}
