import { toWord } from '../../base/values/decode';

/** What a chip's pins are wired to. `linux` is any GPIO chip that is named by its device. */
export type Host = 'arduino' | 'pi' | 'linux';

/** The port that means the header of the Raspberry Pi that this runs on. */
export const PI_PORT = 'gpio';

export function hostOf(port: unknown): Host {
  const name = toWord(port) ?? '';
  if (name.toLowerCase() === PI_PORT) return 'pi';
  return /^\/dev\/gpiochip\d+$/.test(name) ? 'linux' : 'arduino';
}
