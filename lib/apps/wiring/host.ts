import { times } from '../../base/lists';

export type Level = 'high' | 'low';

export interface HostPin {
  /** As the board or its manual names it. */
  label: string;
  /** Its number on the header, from 1. */
  place?: number;
  /** A sentence on why another pin is better. */
  caution?: string;
  /** What it is pulled or driven to while the host boots, if it does not float. */
  levelsAtBoot?: readonly Level[];
}

/** The board at the other end of a chip's wires. */
export interface HostPinout {
  name: string;
  /** Of a high on its pins. */
  volts: number;
  ground: HostPin;
  /** The pin that has this number in the settings, if it can be used. */
  pinAt(number: number): HostPin | undefined;
  /** Follows "use": `2 to 12`. */
  pinAdvice: string;
  /** Of a host that a chip's voltage can destroy. */
  warning?: string;
  /** The label at each place of its two-row header. */
  header?: readonly string[];
  /** Free pins to suggest for a CS that is inactive at this level. */
  pinsBootingAt?: Record<Level, string>;
}

const ARDUINO_PINS = new Map<number, HostPin>([
  ...times(11, (index): [number, HostPin] => [index + 2, { label: `D${index + 2}` }]),
  [13, { label: 'D13', caution: 'Avoid D13, which the bootloader blinks.' }],
  ...times(6, (index): [number, HostPin] => [index + 14, { label: `A${index}` }]),
]);

export const ARDUINO: HostPinout = {
  name: 'Arduino',
  volts: 5,
  ground: { label: 'GND' },
  pinAt: (number) => ARDUINO_PINS.get(number),
  pinAdvice: '2 to 12, or A0 to A5',
};

export const LINUX_BOARD: HostPinout = {
  name: 'Linux board',
  volts: 3.3,
  ground: { label: 'GND' },
  pinAt: (number) => ({ label: `Line ${number}` }),
  pinAdvice: 'a line’s number, as gpioinfo lists it',
  warning:
    'This is drawn for pins of 3.3 V, which 5 V destroys. Look yours up: some boards have 1.8 V.',
};
