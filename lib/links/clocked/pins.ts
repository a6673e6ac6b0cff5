import { valueOf, type SavedSettings } from '../../base/setting';
import { toWord } from '../../base/values/decode';
import { integerIn, type Reader } from '../../base/values/readers';
import { refuse } from '../../base/values/refuse';
import type { Chip } from '../../chips/chip';

/** The pins that a chip is wired to. A pin that the chip lacks, or that is not wired, is undefined. */
export interface Pins {
  csPin: number;
  clockPin: number;
  dataPin: number;
  cdPin?: number;
  dataInPin?: number;
  intPin?: number;
  resetPin?: number;
}

export const DEFAULT_PINS: Pins = { csPin: 4, clockPin: 5, dataPin: 6, cdPin: 7, dataInPin: 8 };

const UNO_A0 = 14;
// Pins 0 and 1 carry the serial link.
const readPinNumber = integerIn(2, 127);

/** A number, or a label as printed on an Uno or Nano. */
const readPin: Reader<number> = (value, field) => {
  const [, bank, number] = /^([ad])(\d+)$/i.exec(toWord(value) ?? '') ?? [];
  if (!bank) return readPinNumber(value, field);
  return readPinNumber(Number(number) + (bank.toLowerCase() === 'a' ? UNO_A0 : 0), field);
};

export function pinNamesOf({ bus, inputs }: Chip): (keyof Pins)[] {
  const names: (keyof Pins)[] = ['csPin', 'clockPin', 'dataPin'];
  if (bus.hasCommandPin) names.push('cdPin');
  if (bus.answersOn === 'dataIn') names.push('dataInPin');
  if (inputs) names.push('intPin');
  if (bus.hasResetPin) names.push('resetPin');
  return names;
}

export function readPins(chip: Chip, saved: SavedSettings): Pins {
  const pins: Partial<Pins> = {};
  for (const name of pinNamesOf(chip)) {
    const fallback = DEFAULT_PINS[name];
    if (fallback === undefined && toWord(saved[name])?.toLowerCase() === 'none') continue;
    const pin = valueOf<number | undefined>({ name, read: readPin, fallback }, saved);
    if (pin === undefined) continue;
    const [rival] = Object.entries(pins).find(([, other]) => other === pin) ?? [];
    if (rival) refuse(name, pin, `a pin of its own, for that is the ${rival}`);
    pins[name] = pin;
  }
  return pins as Pins;
}
