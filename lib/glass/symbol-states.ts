import type { Board } from './board';
import type { Blink } from './faces/face';
import { litMask, type Lamp } from './lamp';

/** As the `symbols` field: bits by digit, and switches by name. */
export type SymbolStates = Record<string, number | boolean>;

/** Digits with no symbol lit are left out. */
export function bitsByDigit({ face }: Board, row: number, lit: ReadonlySet<Lamp>): SymbolStates {
  const entries = face.symbolLamps[row].map((lamps, index) => [index + 1, litMask(lamps, lit)]);
  return Object.fromEntries(entries.filter(([, bits]) => bits !== 0)) as SymbolStates;
}

export function litNames({ settings }: Board, lit: ReadonlySet<Lamp>): string[] {
  return settings.symbolNames
    .filter(({ lamps }) => lamps.every((lamp) => lit.has(lamp)))
    .map(({ name }) => name);
}

/** As the `blink` field. */
export function blinkItems(
  board: Board,
  row: number,
  { cells, lamps }: Blink,
): (number | string | SymbolStates)[] {
  const digits = (cells[row] ?? []).flatMap((blinks, column) => (blinks ? [column + 1] : []));
  const blinking = new Set(lamps);
  const bits = bitsByDigit(board, row, blinking);
  return [...digits, ...litNames(board, blinking), ...(Object.keys(bits).length ? [bits] : [])];
}
