import type { DisplayMode } from '../chips/emulator';

/** What messages have asked for, whatever another screen, idling or blinking makes of it. */
export interface Asked {
  /** The rows of the screen `main`, as they were sent. */
  main: string[];
  display: DisplayMode;
  brightness: number;
  /** The names of the symbols that are on. */
  symbols: string[];
}

const isSameList = (one: string[], other: string[]): boolean =>
  one.length === other.length && one.every((item, index) => item === other[index]);

export function isSameAsked(one: Asked, other: Asked): boolean {
  return (
    one.display === other.display &&
    one.brightness === other.brightness &&
    isSameList(one.main, other.main) &&
    isSameList(one.symbols, other.symbols)
  );
}
