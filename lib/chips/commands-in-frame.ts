import type { Frame } from '../frame';

/**
 * The bytes of a frame that a chip would take as commands. `operandsOf` says how many data bytes
 * follow each: `Infinity` for a RAM write, which lasts until CS is released.
 */
export function commandsIn(frame: Frame, operandsOf: (command: number) => number): number[] {
  const commands: number[] = [];
  for (let index = 0; index < frame.bytes.length; index += 1 + operandsOf(frame.bytes[index])) {
    commands.push(frame.bytes[index]);
  }
  return commands;
}

export const FACTORY_TEST = 'it selects a factory test mode';
export const READ_COMMAND = 'it would make the chip drive the data pin; use read instead';
