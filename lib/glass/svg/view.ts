import type { Dots } from '../../text/dots';
import type { DigitKind } from '../../text/segment-font';

/** A word printed on the glass that lights as one: a named symbol. */
export interface Legend {
  name: string;
  lit: boolean;
  blinks: boolean;
}

export interface CommonView {
  /** What the glass says, for screen readers. */
  title: string;
  /** 0 is dark and 1 the brightest. */
  light: number;
  legends: Legend[];
}

export interface DotCellView {
  dots: Dots;
  /** The highest bit is drawn leftmost on an LCD, and bit 0 on a tube. */
  symbols: number;
  blinks: boolean;
  blinkingSymbols: number;
}

/** A dot-matrix glass as a person sees it, from left to right. */
export interface DotView extends CommonView {
  look: 'tube' | 'lcd';
  rows: DotCellView[][];
  /** Symbol marks a cell: 1 to 5. */
  symbolBits: number;
  /** What blinking cells alternate with. */
  blinkPattern: 'blank' | 'solid';
}

export interface SegmentDigitView {
  kind: DigitKind;
  /** A bit a segment, in the order of `SEGMENT_NAMES[kind]`. */
  lit: number;
  /** Undefined where the glass has no such mark after the digit. */
  point?: boolean;
  colon?: boolean;
  /** Undefined where the digit has no centre dot. */
  centre?: boolean;
}

export interface SegmentView extends CommonView {
  digits: SegmentDigitView[];
}
