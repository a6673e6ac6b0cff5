import type { DisplayMode } from '../chips/emulator';
import type { Blink } from '../faces/face';
import type { LampChange } from '../faces/lamp';
import type { Frame } from '../frame';
import type { Align } from '../settings/settings';
import type { NamedGlyphs } from '../text/split-text';

export type Readable = 'panel' | 'keys' | 'adc' | 'ram';

/** The ports in `mask` take their levels from `levels`. */
export interface PortChange {
  mask: number;
  levels: number;
}

export interface Simulation {
  /** Without `down`, the key is pressed and released. */
  key?: { row: number; column: number; down?: boolean };
  encoder?: { encoder: number; steps: number };
  adc?: { channel: number; raw: number };
  powerCycle?: boolean;
}

/** A message that has passed every check. Rows and columns count from 0. */
export interface Update {
  /** A line a row; `null` keeps that row. */
  text?: (string | null)[];
  row?: number;
  column?: number;
  width?: number;
  align?: Align;
  plain?: boolean;
  glyphs?: NamedGlyphs;
  clear?: boolean;
  brightness?: number;
  duty?: number;
  display?: DisplayMode;
  ports?: PortChange;
  symbols?: LampChange;
  blink?: Blink;
  segments?: LampChange;
  read?: Readable;
  refresh?: boolean;
  raw?: Frame[];
  simulate?: Simulation;
}
