import type { Chip } from '../chips/chip';
import type { Settings } from '../settings/settings';
import { DotFace } from './dot-face';
import type { Face } from './face';
import { SegmentFace } from './segment-face';

/** One chip, set up for one glass. */
export interface Board {
  chip: Chip;
  settings: Settings;
  face: Face;
}

export function createBoard(chip: Chip, settings: Settings): Board {
  const { glass } = chip;
  const face =
    glass.kind === 'dots' ? new DotFace(glass, settings) : new SegmentFace(glass, settings);
  return { chip, settings, face };
}
