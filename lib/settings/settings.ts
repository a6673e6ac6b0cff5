import type { Chip, DotMatrix } from '../chips/chip';
import { Rom } from '../text/rom';
import { integerIn, numberIn, oneOf, onOff, type Reader } from '../values/readers';
import { refuse } from '../values/refuse';
import { inputSettingsOf, type InputSettings } from './inputs';
import { readPins, type Pins } from './pins';
import { readRom } from './rom';
import { defaultSegmentMap, type SegmentDigit } from './segment-map';
import {
  asSettings,
  setting,
  valueOf,
  valuesOf,
  type SavedSettings,
  type SettingGroup,
} from './setting';

export const ALIGNMENTS = ['left', 'center', 'right'] as const;
export type Align = (typeof ALIGNMENTS)[number];

export const DAY_SECONDS = 86_400;

/** Settings that mean the same on every chip. */
export interface GeneralSettings {
  reverse: boolean;
  refresh: number;
  brightness: number;
  align: Align;
}

// A shorter period would leave the link no time for anything else.
const SHORTEST_REFRESH = 0.05;

const readRefresh: Reader<number> = (value, field) => {
  const seconds = numberIn(0, DAY_SECONDS)(value, field);
  if (seconds === 0 || seconds >= SHORTEST_REFRESH) return seconds;
  return refuse(field, value, `0 for never, or at least ${SHORTEST_REFRESH} seconds`);
};

export const GENERAL_SETTINGS: SettingGroup<GeneralSettings> = {
  reverse: { read: onOff, fallback: false },
  refresh: { read: readRefresh, fallback: 30 },
  brightness: { read: numberIn(0, 100), fallback: 100 },
  align: { read: oneOf(ALIGNMENTS), fallback: 'left' },
};

/** Where the text is on the glass, and what it is drawn with. */
interface Geometry {
  digits: number;
  offset: number;
  grids: number;
  rom: Rom;
  segmentMap: SegmentDigit[];
}

export interface Settings extends GeneralSettings, Geometry {
  pins: Pins;
  inputs: InputSettings;
  /** For the chip's own settings. */
  saved: SavedSettings;
}

function readTextSpan(
  saved: SavedSettings,
  positions: number,
  usualDigits = positions,
): Pick<Geometry, 'digits' | 'offset'> {
  const offset = valueOf(setting('offset', integerIn(0, positions - 1), 0), saved);
  const room = positions - offset;
  const digits = valueOf(setting('digits', integerIn(1, room), Math.min(usualDigits, room)), saved);
  return { digits, offset };
}

function readDotGeometry(chip: Chip, glass: DotMatrix, saved: SavedSettings): Geometry {
  const { least, most } = chip.grids;
  const wired = chip.wiredGrids?.(saved) ?? most;
  const chosen = valueOf(
    setting<number | undefined>('grids', integerIn(1, most), undefined),
    saved,
  );
  const span = readTextSpan(saved, Math.min(chosen ?? most, wired));
  // A tube with fewer grids than the chip can scan leaves the other outputs unconnected.
  const grids = Math.max(least, chosen ?? span.offset + span.digits);
  return { ...span, grids, rom: readRom(chip, glass, saved), segmentMap: [] };
}

function readSegmentGeometry(chip: Chip, saved: SavedSettings): Geometry {
  const { least, most } = chip.grids;
  const grids = valueOf(setting('grids', integerIn(least, most), most), saved);
  const segmentMap = defaultSegmentMap(grids);
  const rom = new Rom([], () => false);
  return { ...readTextSpan(saved, segmentMap.length), grids, rom, segmentMap };
}

/** Checks every setting and fills in the defaults. */
export function readSettings(chip: Chip, saved: SavedSettings): Settings {
  return asSettings(saved, () => {
    for (const own of chip.ownSettings) valueOf(own, saved);
    return {
      ...valuesOf(GENERAL_SETTINGS, saved),
      ...(chip.glass.kind === 'dots'
        ? readDotGeometry(chip, chip.glass, saved)
        : readSegmentGeometry(chip, saved)),
      pins: readPins(chip, saved),
      inputs: valuesOf(inputSettingsOf(chip.inputs), chip.inputs ? saved : {}),
      saved,
    };
  });
}
