import { times } from '../../base/lists';

export interface HostPin {
  /** As printed on the board. */
  label: string;
  /** Where to find it, if the label is not on the board: `pin 11`. */
  place?: string;
  /** A sentence on why another pin is better. */
  caution?: string;
}

/** The board at the other end of a chip's wires. */
export interface Host {
  name: string;
  /** Of a high on its pins. */
  volts: number;
  ground: HostPin;
  /** Those that can be used, by their number in the settings. */
  pins: ReadonlyMap<number, HostPin>;
  /** Follows "use": `2 to 12`. */
  pinAdvice: string;
}

export const ARDUINO: Host = {
  name: 'Arduino',
  volts: 5,
  ground: { label: 'GND' },
  pins: new Map<number, HostPin>([
    ...times(11, (index): [number, HostPin] => [index + 2, { label: `D${index + 2}` }]),
    [13, { label: 'D13', caution: 'Avoid D13, which the bootloader blinks.' }],
    ...times(6, (index): [number, HostPin] => [index + 14, { label: `A${index}` }]),
  ]),
  pinAdvice: '2 to 12, or A0 to A5',
};
