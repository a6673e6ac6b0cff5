import type { Bit } from '../../../lib/base/frame';
import type { Pins } from '../../../lib/links/clocked/pins';
import type { Datasheet } from './datasheets';

/** Pins 0 and 1 carry the serial line, and A0 to A5 are 14 to 19. */
export const FIRST_PIN = 2;
export const PIN_COUNT = 20;

/** What the Arduino does with one of its pins. */
export type Drive = Bit | 'floating' | 'pullUp';

const DEFAULT_PINS: Pins = { csPin: 4, clockPin: 5, dataPin: 6, cdPin: 7, dataInPin: 8 };

export function drivenLevel(drive: Drive): Bit | undefined {
  return typeof drive === 'number' ? drive : undefined;
}

export function levelWithPullUp(drive: Drive): Bit | undefined {
  return drive === 'pullUp' ? 1 : drivenLevel(drive);
}

/** Fills in the defaults, and leaves out what the chip has no pin for. */
export function wiredPins(datasheet: Datasheet, chosen: Partial<Pins> = {}): Pins {
  const pins: Partial<Pins> = {};
  for (const name of ['csPin', 'clockPin', 'dataPin', ...datasheet.extraPins] as const) {
    const mayBeJoined = name === 'dataInPin' && datasheet.output?.openDrain;
    const pin = chosen[name] ?? (mayBeJoined ? undefined : DEFAULT_PINS[name]);
    if (pin === undefined) continue;
    if (!(pin >= FIRST_PIN && pin < PIN_COUNT))
      throw new Error(`The Arduino has no ${name} ${pin}.`);
    pins[name] = pin;
  }
  return pins as Pins;
}
