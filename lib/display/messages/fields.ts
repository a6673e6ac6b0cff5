import { LIMITS } from '../../base/limits';
import { toSwitch, toWord } from '../../base/values/decode';
import {
  indexOf,
  integerIn,
  name,
  numberIn,
  oneOf,
  onOff,
  type Reader,
} from '../../base/values/readers';
import { refuseUnsupported } from '../../base/values/refuse';
import { glyphSlotsOf, type Chip } from '../../chips/chip';
import type { DisplayMode } from '../../chips/emulator';
import type { Board } from '../../glass/board';
import type { IncomingText } from '../../text/incoming-text';
import { readGlyphs } from '../../text/read-glyphs';
import { readLines } from '../../text/read-text';
import { barReader, sparklineReader } from './graphs';
import { lacking } from './lacking';
import { portsReader } from './ports';
import { rawReader } from './raw';
import { SCREEN_READERS } from './screens';
import { simulationReader } from './simulate';
import { STYLE_SETTINGS } from './style';
import { readBlink, readSegments, readSymbols } from './symbols';
import { DIRECTIONS, type Lines, type Readable, type Update } from './update';

/** Each reader also sees the fields that come before its own. */
export type FieldReaders = {
  [Field in keyof Update]-?: (value: unknown, field: string, before: Update) => Update[Field];
};

export function readablesOf({ inputs, ram }: Chip): Readable[] {
  const readables: Readable[] = ['panel'];
  if (inputs) readables.push('keys');
  if (inputs?.adc) readables.push('adc');
  if (ram) readables.push('ram');
  return readables;
}

function modeReader(chip: Chip): Reader<DisplayMode> {
  const readMode = oneOf(chip.modes);
  return (value, field) => {
    const on = toSwitch(value);
    if (on !== undefined) return on ? 'on' : 'off';
    const word = toWord(value)?.toLowerCase();
    const [, reason] =
      Object.entries(chip.forbiddenModes ?? {}).find(([mode]) => mode === word) ?? [];
    return reason ? refuseUnsupported(field, value, reason) : readMode(value, field);
  };
}

export function fieldReadersOf(board: Board, incoming: IncomingText): FieldReaders {
  const readText: Reader<Lines> = (value, field) => {
    const isList = Array.isArray(value) && value.length <= LIMITS['characters of text'];
    return readLines(
      isList ? value.map((row) => incoming.decode(row)) : incoming.decode(value),
      field,
    );
  };
  const { chip, face, settings } = board;
  const { glass, dimming, ports } = chip;
  return {
    text: readText,
    shorter: (value, field) => readText(value, field).filter((line) => line !== null),
    rewind: onOff,
    row: indexOf(face.rows),
    column: indexOf(face.width),
    width: (value, field, { column = 0 }) => integerIn(1, face.width - column)(value, field),
    align: STYLE_SETTINGS.align.read,
    overflow: STYLE_SETTINGS.overflow.read,
    scrollSpeed: STYLE_SETTINGS.scrollSpeed.read,
    scrollPause: STYLE_SETTINGS.scrollPause.read,
    scrollGap: STYLE_SETTINGS.scrollGap.read,
    pageTime: STYLE_SETTINGS.pageTime.read,
    plain: onOff,
    standIns: onOff,
    glyphs: glyphSlotsOf(chip) ? readGlyphs : lacking(chip, 'glyph RAM'),
    bar: barReader(face),
    sparkline: sparklineReader(face),
    clear: onOff,
    screen: name,
    ...SCREEN_READERS,
    stale: (value, field) => (value === null ? null : readText(value, field)),
    remove: onOff,
    notify: onOff,
    lightUp: onOff,
    rotate: oneOf(DIRECTIONS),
    brightness: numberIn(0, 100),
    duty: dimming ? integerIn(0, dimming.highest) : lacking(chip, 'dimming register'),
    display: modeReader(chip),
    wake: onOff,
    ports: ports ? portsReader(ports) : lacking(chip, 'output ports'),
    symbols: (value, field, { row }) => readSymbols(value, field, board, row),
    blink: (value, field, { row }) => readBlink(value, field, board, row),
    segments:
      glass.kind === 'segments'
        ? (value, field) => readSegments(value, field, settings.grids, glass.segments)
        : lacking(chip, 'segment latches'),
    read: oneOf(readablesOf(chip)),
    refresh: onOff,
    reset: onOff,
    raw: rawReader(chip),
    simulate: simulationReader(chip),
  };
}
