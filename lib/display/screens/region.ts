import type { Lamp } from '../../glass/lamp';
import type { TextStyle } from '../messages/style';
import type { Area, GraphContent } from '../messages/update';

export interface TextContent {
  readonly kind: 'text';
  readonly text: string;
  /** `:name:` stays as typed. */
  readonly plain: boolean;
  /** An icon that the glass cannot draw gives way to a stand-in. */
  readonly standIns?: boolean;
  /** Only what the message gave. The settings give the rest. */
  readonly style: Partial<TextStyle>;
  /** It was sent for the whole glass, so when wrapped it may use the empty rows below. */
  readonly spills?: boolean;
}

export interface LampContent {
  readonly kind: 'lamps';
  readonly lamps: readonly Lamp[];
}

export type Content = TextContent | GraphContent | LampContent;

export interface Region extends Area {
  readonly content: Content;
}

/** A bit a column. No glass is wider than 31 cells. */
export function columnMask({ column, width }: Area): number {
  return ((1 << width) - 1) << column;
}

/** Lays a region over the others. Those that it hides for good go, so the list stays short. */
export function overlay(regions: readonly Region[], top: Region): Region[] {
  let covered = columnMask(top);
  const kept = [top];
  for (const region of regions.toReversed()) {
    const columns = columnMask(region);
    if (region.row !== top.row || columns & ~covered) kept.push(region);
    if (region.row === top.row) covered |= columns;
  }
  return kept.reverse();
}
