import type { Chip } from '../chips/chip';
import type { Settings } from '../display/settings';
import { DotFace } from './faces/dot-face';
import type { Face } from './faces/face';
import { SegmentFace } from './faces/segment-face';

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
