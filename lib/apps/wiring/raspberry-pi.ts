import type { HostPinout, HostPin, Level } from './host';

// By place, from pin 1. A number is a GPIO's.
// prettier-ignore
const HEADER = [
  '3.3 V', '5 V', 2, '5 V', 3, 'GND', 4, 14, 'GND', 15,
  17, 18, 27, 'GND', 22, 23, '3.3 V', 24, 10, 'GND',
  9, 25, 11, 8, 'GND', 7, 0, 1, 5, 'GND',
  6, 12, 13, 'GND', 19, 16, 26, 20, 'GND', 21,
];

const USUAL_USERS: Record<string, number[]> = {
  'the I2C bus that identifies a HAT': [0, 1],
  I2C: [2, 3],
  '1-Wire': [4],
  SPI: [7, 8, 9, 10, 11],
  'the serial console': [14, 15],
};

const LAST_PULLED_UP = 8;
const CONSOLE_OUTPUT = 14;

const labelOf = (pin: string | number): string => (typeof pin === 'number' ? `GPIO${pin}` : pin);

function levelsAtBoot(gpio: number): Level[] {
  if (gpio === CONSOLE_OUTPUT) return ['low', 'high'];
  return [gpio <= LAST_PULLED_UP ? 'high' : 'low'];
}

function pinAt(gpio: number): HostPin | undefined {
  if (!HEADER.includes(gpio)) return undefined;
  const label = labelOf(gpio);
  const user = Object.keys(USUAL_USERS).find((name) => USUAL_USERS[name].includes(gpio));
  return {
    label,
    place: HEADER.indexOf(gpio) + 1,
    caution: user && `${label} usually belongs to ${user}. Use it only if that is switched off.`,
    levelsAtBoot: levelsAtBoot(gpio),
  };
}

export const RASPBERRY_PI: HostPinout = {
  name: 'Raspberry Pi',
  volts: 3.3,
  ground: { label: 'GND', place: 9 },
  pinAt,
  pinAdvice: 'a GPIO number from 0 to 27',
  warning: '5 V on a GPIO pin destroys a Pi.',
  header: HEADER.map(labelOf),
  pinsBootingAt: { high: 'GPIO5 or GPIO6', low: 'GPIO22 or GPIO25' },
};
