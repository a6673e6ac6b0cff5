import type { DisplayMode, Glass } from '../chips/emulator';
import { brightnessFor, type Lighting } from '../display/lighting';
import type { Picture } from '../display/wanted';
import type { Board } from '../faces/board';
import type { Reading } from '../faces/face';
import { litMask, type Lamp } from '../faces/lamp';
import type { HexFrame } from '../frame';
import type { Dots } from '../text/dots';
import { abilitiesOf, type Abilities } from './abilities';

type SymbolStates = Record<string, number | boolean>;

export interface Panel {
  chip: string;
  abilities: Abilities;
  rows: string[];
  dots?: Dots[][];
  segments?: Record<number, number[]>;
  display: DisplayMode;
  brightness: number;
  duty: number;
  ports: number;
  /** The first row's. Digits with no symbol lit are left out. */
  symbols: SymbolStates;
  symbolsByRow: SymbolStates[];
  /** What the chip blinks by itself. */
  blink: (number | SymbolStates)[];
}

/** What leaves a controller's second output. */
export interface PanelMessage {
  topic: 'panel';
  payload: Panel;
  svg: string;
  frames: HexFrame[];
}

function bitsByDigit(places: readonly (readonly Lamp[])[], lit: ReadonlySet<Lamp>): SymbolStates {
  const entries = places.map((lamps, index) => [index + 1, litMask(lamps, lit)] as const);
  return Object.fromEntries(entries.filter(([, bits]) => bits !== 0));
}

function blinkOf({ blink }: Reading, { face }: Board): Panel['blink'] {
  const digits = (blink.cells[0] ?? []).flatMap((blinks, column) => (blinks ? [column + 1] : []));
  const symbols = bitsByDigit(face.symbolLamps[0], new Set(blink.lamps));
  return blink.lamps.length ? [...digits, symbols] : digits;
}

/**
 * Several requests leave a chip in the same state: off and brightness 0, or 50 and 51 on eight
 * steps. Of those that agree with the chip, the one that was asked for is reported.
 */
function lightingOf(glass: Glass, reading: Reading, board: Board, asked?: Lighting): Lighting {
  const { mode, duty, light } = glass;
  const measured = brightnessFor(duty, board.chip.dimming);
  const brightness = asked?.duty === duty && asked.brightness > 0 ? asked.brightness : measured;
  if (mode !== 'off' && mode !== 'standby' && light > 0) {
    const isTest = mode === 'test' || (asked?.display === 'test' && reading.allLit);
    return { display: isTest ? 'test' : 'on', brightness, duty };
  }
  const display = mode === 'standby' ? mode : 'off';
  if (asked?.brightness === 0) {
    return { display: asked.display === 'standby' ? display : asked.display, brightness: 0, duty };
  }
  // A chip with no off command is darkened through its duty, and the brightness is kept for it.
  const isParked = mode === 'on' && asked?.display === 'off';
  return { display, brightness: isParked ? asked.brightness : brightness, duty };
}

/** Reads the panel from an emulated chip. `meant` only settles what the glass leaves open. */
export function readPanel(
  board: Board,
  glass: Glass,
  meant: Picture | undefined,
): Pick<PanelMessage, 'payload' | 'svg'> {
  const { chip, face } = board;
  const lit = (glass.mode === 'on' || glass.mode === 'test') && glass.light > 0;
  const reading = face.read(glass, lit, meant?.scene);
  const symbolsByRow = face.symbolLamps.map((places) => bitsByDigit(places, reading.lamps));
  const payload: Panel = {
    chip: chip.id,
    abilities: abilitiesOf(board),
    rows: reading.rows,
    ...reading.picture,
    ...lightingOf(glass, reading, board, meant?.lighting),
    ports: glass.ports,
    symbols: { ...symbolsByRow[0] },
    symbolsByRow,
    blink: blinkOf(reading, board),
  };
  return { payload, svg: reading.svg(lit ? glass.light : 0, []) };
}
