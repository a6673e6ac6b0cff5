import { valueOf } from '../../base/setting';
import type { ChipState } from '../../chips/driver';
import type { Board } from '../../glass/board';

/** What one display leaves to the next on the same chip, so that a deploy changes nothing on it. */
export class Handover {
  private readonly setUp: string;

  constructor(
    board: Board,
    readonly state: ChipState | undefined,
    readonly heldKeys: readonly boolean[],
  ) {
    this.setUp = setUpOf(board);
  }

  /** Whether the chip is set up as this board needs it. */
  fits(board: Board): boolean {
    return this.setUp === setUpOf(board);
  }
}

function setUpOf({ chip, settings: { forChip } }: Board): string {
  const own = chip.ownSettings.map((setting) => valueOf(setting, forChip.saved));
  return JSON.stringify([chip.id, forChip.grids, own]);
}
