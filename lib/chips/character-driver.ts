import { byteFrame, type Frame } from '../base/frame';
import type { Dots } from '../text/dots';
import { isDark, type Driver } from './driver';
import { addressedRam, BYTE_CELL, OKI_GLYPH_CELL, type RamWriter } from './ram-writer';

/** How one dot-matrix chip with glyph RAM spells its commands. */
export interface CharacterCommands {
  /** Makes the chip ready for a command, whatever it was in the middle of. */
  regainStep?: readonly Frame[];
  /** Registers that depend on the settings alone. */
  configure: readonly Frame[];
  lights: { on: Frame; off: Frame; test?: Frame };
  standby?: { enter: Frame; leave: Frame };
  duty(value: number): Frame;
  ports?(mask: number): Frame;
  rows: readonly {
    glyphs: RamWriter<Dots>;
    codes: RamWriter<number>;
    symbols: RamWriter<number>;
  }[];
}

const LIGHTS_L = 0x01;
const LIGHTS_H = 0x02;

export function okiLights(command: number): CharacterCommands['lights'] {
  return {
    on: byteFrame(command),
    off: byteFrame(command | LIGHTS_L),
    test: byteFrame(command | LIGHTS_H),
  };
}

/** The three memories of a row on OKI's chips and their relatives, by the commands that write them. */
export function okiRow(
  { DCRAM, CGRAM, ADRAM }: Record<'DCRAM' | 'CGRAM' | 'ADRAM', number>,
  writer = addressedRam,
): CharacterCommands['rows'][number] {
  return {
    glyphs: writer(CGRAM, OKI_GLYPH_CELL),
    codes: writer(DCRAM, BYTE_CELL),
    symbols: writer(ADRAM, BYTE_CELL),
  };
}

export function characterDriver(commands: CharacterCommands): Driver {
  const { lights, standby } = commands;
  return (has, wants) => {
    const frames: Frame[] = [];
    if (!has) frames.push(...(commands.regainStep ?? []));
    if (standby && (!has || has.mode === 'standby')) frames.push(standby.leave);
    if (isDark(wants.mode) && !isDark(has?.mode)) frames.push(lights.off);
    if (commands.ports && has?.ports !== wants.ports) frames.push(commands.ports(wants.ports));
    if (!has) frames.push(...commands.configure);
    if (has?.duty !== wants.duty) frames.push(commands.duty(wants.duty));
    commands.rows.forEach(({ glyphs, codes, symbols }, index) => {
      const held = has?.rows[index];
      const wanted = wants.rows[index];
      frames.push(
        ...glyphs(held?.glyphs, wanted.glyphs),
        ...codes(held?.codes, wanted.codes),
        ...symbols(held?.symbols, wanted.symbols),
      );
    });
    if (wants.mode === 'standby') {
      if (standby) frames.push(standby.enter);
    } else if (wants.mode !== 'off' && has?.mode !== wants.mode) {
      frames.push(lights[wants.mode] ?? lights.on);
    }
    return frames;
  };
}
