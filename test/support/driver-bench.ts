import { chips } from '../../lib';
import { toHexFrame } from '../../lib/base/frame';
import { readSettings } from '../../lib/display/settings';
import { spellFrame } from './bench';

export const codesOf = (text) => [...text].map((character) => character.charCodeAt(0));

/** A driver by itself, with no emulator. States are given as differences from a blank chip. */
export function driverBench(chipId, saved = {}) {
  const chip = chips[chipId];
  const settings = readSettings(chip, saved);
  const driver = chip.createDriver(settings);
  const padded = (values = [], filler) =>
    Array.from({ length: settings.grids }, (_, grid) => values[grid] ?? filler);
  const rowOf = (row = {}) => ({
    codes: padded(row.codes, 0x20),
    glyphs: row.glyphs ?? [],
    symbols: padded(row.symbols, 0),
    blinks: padded(row.blinks, false),
    blinkingSymbols: padded(row.blinkingSymbols, 0),
  });
  const stateOf = ({ mode = 'on', duty = 0, ports = 0, segments, second, ...first }) => ({
    mode,
    duty,
    ports,
    segments: padded(segments, 0),
    rows: [rowOf(first), rowOf(second)],
  });
  const spell = (frames) => frames.map((frame) => spellFrame(toHexFrame(frame)));
  return {
    change: (wants, has = {}) => spell(driver(stateOf(has), stateOf(wants))),
    fromUnknown: (wants) => spell(driver(undefined, stateOf(wants))),
    spell,
  };
}
