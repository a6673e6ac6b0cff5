import type { Chip } from '../chips/chip';
import { BorrowingFace } from './faces/borrowing-face';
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
  if (glass.kind === 'segments') return { chip, settings, face: new SegmentFace(glass, settings) };
  const Kind = glass.borrowsCodes ? BorrowingFace : DotFace;
  return { chip, settings, face: new Kind({ ...glass, rows: settings.rows }, settings) };
}
