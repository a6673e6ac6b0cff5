import type { Panel } from '../../lib/display/panel/panel';

/** What the sidebar shows of one display. */
export interface DisplayView {
  name: string;
  isEmulated: boolean;
  fault?: { summary: string; message: string };
  panel: Omit<Panel, 'dots' | 'segments'>;
  svg: string;
  /** The latest last. */
  trace: string[];
  lastInput: string;
  /** By channel, from 0. */
  adc: number[];
  countsPerDetent: number;
}

export interface DisplayList {
  /** To be sent back as `since`. */
  revision: number;
  /** Every running display, with a view if it has changed since. */
  displays: { id: string; view?: DisplayView }[];
}

/** One thing that an editor asks of a display. */
export interface DisplayRequest {
  text?: unknown;
  simulate?: unknown;
  /** `null` ends a test pattern. */
  probe?: unknown;
}

export interface PreviewRequest {
  chip: string;
  settings: Record<string, unknown>;
  text: string;
}
