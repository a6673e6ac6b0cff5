import { byteFrame } from '../../base/frame';
import { filled } from '../../base/lists';
import { setting, valueOf } from '../../base/setting';
import { oneOf } from '../../base/values/readers';
import { BLANK_DOTS, toColumns, type Dots } from '../../text/dots';
import { characterDriver } from '../character-driver';
import type { Driver } from '../driver';
import {
  addressedRam,
  BYTE_CELL,
  changedAddresses,
  OKI_GLYPH_CELL,
  type RamWriter,
} from '../ram-writer';
import type { ChipSettings } from '../settings';

const DIGIT_LENGTH = 0x00;
const DIMMER = 0x08;
const CURSOR_ON = 0x10;
const CURSOR_OFF = 0x80;
const DISPLAY_DIGIT = 0xe0;
const ALL_OFF = 0xf0;
const NORMAL = 0xf1;
const ALL_ON = 0xf3;
const AUTO_INCREMENT = 0xf5;
const DIGIT_TIME_128 = 0xf6;
const DIGIT_TIME_256 = 0xf7;
const PORTS = 0xf8;
const USER_RAM = 0xfc;
const USER_RAM_OPERANDS = 6;

/** Oscillator periods for each digit. */
export const DIGIT_TIME = setting('digitTime', oneOf([128, 256]), 128);

// D7 is the top dot, so the pattern goes upside down into bits 7 to 1.
function glyphBytes(dots: Dots): number[] {
  return toColumns(dots.toReversed()).map((column) => column << 1);
}

const glyphs: RamWriter<Dots> = (has, wants) =>
  changedAddresses(has, wants, OKI_GLYPH_CELL).map((slot) =>
    byteFrame(USER_RAM, slot, ...glyphBytes(wants[slot] ?? BLANK_DOTS)),
  );

const cursors: RamWriter<number> = (has, wants) => {
  const commands = changedAddresses(has, wants, BYTE_CELL).map(
    (digit) => (wants[digit] ? CURSOR_ON : CURSOR_OFF) | digit,
  );
  return commands.length ? [byteFrame(...commands)] : [];
};

export function createDriver({ grids, saved }: ChipSettings): Driver {
  const digitTime = valueOf(DIGIT_TIME, saved) === 128 ? DIGIT_TIME_128 : DIGIT_TIME_256;
  return characterDriver({
    // Assumed: a glyph write that was cut off swallows up to six later bytes.
    regainStep: [byteFrame(...filled(USER_RAM_OPERANDS, AUTO_INCREMENT))],
    configure: [DIGIT_LENGTH | (grids - 9), digitTime, AUTO_INCREMENT].map((command) =>
      byteFrame(command),
    ),
    lights: { on: byteFrame(NORMAL), off: byteFrame(ALL_OFF), test: byteFrame(ALL_ON) },
    duty: (value) => byteFrame(DIMMER | value),
    ports: (mask) => byteFrame(PORTS | mask),
    rows: [{ glyphs, codes: addressedRam(DISPLAY_DIGIT, BYTE_CELL), symbols: cursors }],
  });
}
