import { byteFrame, type Frame } from '../../base/frame';
import { filled } from '../../base/lists';
import { setting, valueOf } from '../../base/setting';
import { oneOf } from '../../base/values/readers';
import type { RamContents } from '../chip';
import type { ChipState, Driver, Query } from '../driver';
import { BYTE_CELL, ramInRuns } from '../ram-writer';
import type { ChipSettings } from '../settings';

const CHB_STEADY = 0x00;
const CHB_BLINK = 0x02;
const BPC_SOLID = 0x82;
const BPC_BLANK = 0x83;
const SO_DISABLE = 0x86;
const SO_ENABLE = 0x87;
const DISP_OFF = 0x88;
const DISP_ON = 0x89;
const AINC = 0x8a;
const ABB_STOP = 0x8c;
const ABB_START = 0x8d;
const ABBC_5_DOTS = 0x9c;
const ABBC_1_DOT = 0x9d;
const LOT_NOTHING = 0xb0;
const LPA_CHARACTERS = 0xc0;
const LPA_ARBITRATORS = 0xd0;

export const CHARACTERS = 13;
const ALL_ARBITRATORS = 0b11111;
const EVERY_ADDRESS = filled(CHARACTERS, AINC);

/** What a blinking character alternates with. */
export const BLINK_PATTERN = setting('blinkPattern', oneOf(['blank', 'solid']), 'blank');

const commands = (...bytes: number[]): Frame => ({ ...byteFrame(...bytes), command: true });
const data = (...bytes: number[]): Frame => ({ ...byteFrame(...bytes), command: false });
const blinkCommands = (values: number[]): number[] =>
  values.map((blinks) => (blinks ? CHB_BLINK : CHB_STEADY));

const writeCodes = ramInRuns(BYTE_CELL, (address, codes) => [
  commands(LPA_CHARACTERS | address),
  data(...codes),
]);

const writeArbitrators = ramInRuns(BYTE_CELL, (address, bits) => [
  commands(LPA_ARBITRATORS | address),
  data(...bits),
]);

const writeCharacterBlink = ramInRuns(BYTE_CELL, (address, blinks) => [
  commands(LPA_CHARACTERS | address, ...blinkCommands(blinks)),
]);

const writeArbitratorBlink = ramInRuns(BYTE_CELL, (address, bits) => {
  const pointer = LPA_ARBITRATORS | address;
  if (bits.every((group) => group === 0 || group === ALL_ARBITRATORS)) {
    return [commands(pointer, ...blinkCommands(bits))];
  }
  // Without the stop, later arbitrator data would land in the blink RAM.
  return [commands(pointer, ABBC_1_DOT, ABB_START), data(...bits), commands(ABB_STOP, ABBC_5_DOTS)];
});

interface Memories {
  codes: readonly number[];
  blinks: readonly number[];
  symbols: readonly number[];
  blinkingSymbols: readonly number[];
  pattern: number;
}

export function createDriver({ rom, saved }: ChipSettings): Driver {
  const pattern = valueOf(BLINK_PATTERN, saved) === 'solid' ? BPC_SOLID : BPC_BLANK;
  const solid = rom.codeOf('█');

  function memoriesOf({ mode, rows: [row] }: ChipState): Memories {
    if (mode !== 'test') return { ...row, blinks: row.blinks.map(Number), pattern };
    // There is no lamp test, but the solid blink pattern lights every dot on any ROM.
    return {
      codes: solid === undefined ? row.codes : filled(CHARACTERS, solid),
      blinks: filled(CHARACTERS, 1),
      symbols: filled(CHARACTERS, ALL_ARBITRATORS),
      blinkingSymbols: filled(CHARACTERS, 0),
      pattern: BPC_SOLID,
    };
  }

  return (has, wants) => {
    const held = has && memoriesOf(has);
    const wanted = memoriesOf(wants);
    const lit = wants.mode !== 'off';
    const switches = !has || (has.mode !== 'off') !== lit;
    const frames: Frame[] = [];
    if (switches && !lit) frames.push(commands(DISP_OFF));
    if (!has) frames.push(commands(ABB_STOP, ABBC_5_DOTS, LOT_NOTHING, SO_DISABLE));
    if (held?.pattern !== wanted.pattern) frames.push(commands(wanted.pattern));
    frames.push(
      ...writeCodes(held?.codes, wanted.codes),
      ...writeCharacterBlink(held?.blinks, wanted.blinks),
      // LOT could clear these in fewer bytes, but may take the characters too.
      ...writeArbitrators(held?.symbols, wanted.symbols),
      ...writeArbitratorBlink(held?.blinkingSymbols, wanted.blinkingSymbols),
    );
    if (switches && lit) frames.push(commands(DISP_ON));
    return frames;
  };
}

// SO stays enabled within one frame, which is right whether or not releasing CS disables it.
function readBack(pointer: number): Frame {
  const frame = commands(LOT_NOTHING, SO_ENABLE, pointer, ...EVERY_ADDRESS, SO_DISABLE);
  return { ...frame, read: true };
}

const BYTES_BEFORE_DATA = 3;
const READ_BACK_BYTES = readBack(0).bytes.length;

export const ram: Query<RamContents> = {
  frames: [readBack(LPA_CHARACTERS), readBack(LPA_ARBITRATORS)],
  decode(answer) {
    const [codes, symbols] = [0, READ_BACK_BYTES].map((start) =>
      answer.slice(start + BYTES_BEFORE_DATA, start + BYTES_BEFORE_DATA + CHARACTERS),
    );
    return { codes, symbols };
  },
};
