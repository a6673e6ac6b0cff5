import type { Chip } from '../chips/chip';
import { DotFace } from './faces/dot-face';
import type { Face } from './faces/face';
import { SegmentFace } from './faces/segment-face';
import type { GlassSettings } from './settings';

/** One chip, wired to one glass. */
export interface Board<Settings extends GlassSettings = GlassSettings> {
  chip: Chip;
  settings: Settings;
  face: Face;
}

export function createBoard<Settings extends GlassSettings>(
  chip: Chip,
  settings: Settings,
): Board<Settings> {
  const { glass } = chip;
  const face =
    glass.kind === 'dots'
      ? new DotFace({ ...glass, rows: settings.rows }, settings)
      : new SegmentFace(glass, settings);
  return { chip, settings, face };
}
