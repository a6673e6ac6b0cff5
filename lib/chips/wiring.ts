/** What a pin is for, by the name of its setting. */
export type PinRole =
  'csPin' | 'clockPin' | 'dataPin' | 'cdPin' | 'dataInPin' | 'intPin' | 'resetPin';

export interface WiredPin {
  /** As in the datasheet. */
  name: string;
  /** The chip drives it, always or while it answers. */
  comesBack?: boolean;
  /** A resistor in the line. */
  seriesOhms?: number;
  /** A resistor at the chip's end. `logic` is the chip's logic supply, not the host's. */
  pull?: { ohms: number; to: 'logic' | 'ground' };
  /** Without a pin of its own, it is joined to the data pin. */
  joinsData?: boolean;
}

/** The input limits at one logic supply, in volts. Those that are not known are left out. */
export interface LogicLevel {
  volts: number;
  leastHigh?: number;
  absoluteMaximum?: number;
}

/** In volts from ground, unless `below` names another supply to count down from. */
export interface Supply {
  /** The datasheet's pin names. */
  name: string;
  below?: string;
  /** Where it works: each range from its end nearer to 0. */
  ranges: readonly (readonly [number, number])[];
  absoluteMaximum: number;
}

/** How a chip is connected. Voltages are its datasheet's; the resistors are this project's advice. */
export interface Wiring {
  pins: Partial<Record<PinRole, WiredPin>>;
  /** A host connects directly only if its own voltage is among these, and the chip runs at it. */
  logicLevels: readonly LogicLevel[];
  supplies: readonly Supply[];
  /** No datasheet confirms its logic level, and no supply is given. */
  isAssumed?: boolean;
  /** One or two sentences of plain text. */
  supplyWarning: string;
}

/** These hold CS and RESET inactive while the host starts and its pins float. */
export const PULL_UP = { ohms: 10_000, to: 'logic' } as const;
export const PULL_DOWN = { ohms: 10_000, to: 'ground' } as const;

/** Limits the current if both sides ever drive a two-way data line. */
export const TWO_WAY_OHMS = 1000;

/** Keeps the current from INT into a host without power under 2 mA. */
export const INT_OHMS = 3300;
