/** The shortest times that a chip allows, in nanoseconds. One that it lacks is not checked. */
export interface Limits {
  clockPeriod: number;
  clockHigh: number;
  clockLow: number;
  /** Around the rising edge, for C/D as well as data. */
  dataSetup: number;
  dataHold: number;
  /** To the first falling edge. Some figures end it at the rising edge, which asks for less. */
  csSetup: number;
  /** From the last rising edge. */
  csHold: number;
  csOff?: number;
  /** From a byte's last rising edge to the next falling edge, in this frame or a later one. */
  byteWait?: number;
  /** From a command's last rising edge to the falling edge that starts its answer. */
  readWait?: number;
  resetPulse?: number;
  /** From the end of RESET to the next select. */
  resetWait?: number;
  powerOnWait?: number;
  /** From the select or RESET that ends standby to the next clock edge. */
  wakeWait?: number;
}

/** A chip's bus, read from its datasheet apart from the library's own description of it. */
export interface Datasheet {
  msbFirst: boolean;
  csActive: 0 | 1;
  /** Beyond CS, clock and data. */
  extraPins: ('cdPin' | 'dataInPin' | 'intPin' | 'resetPin')[];
  /** Where answers come out, the clock edge that shifts them, and their longest delay in ns. */
  output?: {
    pin: 'dataPin' | 'dataInPin';
    edge: 'rise' | 'fall';
    delay: number;
    /** It only pulls low, and is joined to the data pin unless a test gives it a `dataInPin`. */
    openDrain?: boolean;
  };
  limits: Limits;
}

const MICROSECONDS = 1000;
const MILLISECONDS = 1_000_000;

function oscillatorPeriods(count: number, kilohertz: number): number {
  return Math.ceil((count * MILLISECONDS) / kilohertz);
}

// The datasheets give no clock period, and no time from STB to the first clock.
const PT631X: Datasheet = {
  msbFirst: false,
  csActive: 0,
  extraPins: ['dataInPin'],
  // The time to let go at 3.3 V. At 5 V it is 400 ns.
  output: { pin: 'dataInPin', edge: 'fall', delay: 600, openDrain: true },
  limits: {
    clockPeriod: 0,
    clockHigh: 400,
    clockLow: 400,
    dataSetup: 100,
    dataHold: 100,
    csSetup: 0,
    csHold: 1 * MICROSECONDS,
    csOff: 1 * MICROSECONDS,
    readWait: 1 * MICROSECONDS,
    // From the recommended flowchart.
    powerOnWait: 200 * MILLISECONDS,
  },
};

export const datasheets: Record<string, Datasheet> = {
  msm9201: {
    msbFirst: false,
    csActive: 0,
    extraPins: ['resetPin'],
    limits: {
      clockPeriod: 1000,
      clockHigh: 300,
      clockLow: 300,
      dataSetup: 300,
      dataHold: 300,
      csSetup: 300,
      csHold: 16 * MICROSECONDS,
      csOff: 300,
      byteWait: 8 * MICROSECONDS,
      resetPulse: 300,
      resetWait: 300 * MICROSECONDS,
    },
  },
  ml9204: {
    msbFirst: false,
    csActive: 0,
    extraPins: ['intPin', 'resetPin'],
    // Sibling (MSM9223): the datasheet gives no output delay.
    output: { pin: 'dataPin', edge: 'rise', delay: 1000 },
    limits: {
      clockPeriod: 500,
      clockHigh: 200,
      clockLow: 200,
      dataSetup: 200,
      dataHold: 200,
      csSetup: 200,
      csHold: 8 * MICROSECONDS,
      csOff: 200,
      byteWait: 4 * MICROSECONDS,
      resetPulse: 200,
      resetWait: 200,
      // Assumed, for a crystal: the datasheet leaves it to the maker of the resonator.
      wakeWait: 10 * MILLISECONDS,
    },
  },
  msm9005: {
    msbFirst: true,
    csActive: 1,
    extraPins: ['cdPin', 'dataInPin', 'resetPin'],
    output: { pin: 'dataInPin', edge: 'fall', delay: 200 },
    limits: {
      clockPeriod: 500,
      clockHigh: 200,
      clockLow: 200,
      dataSetup: 200,
      dataHold: 200,
      csSetup: 300,
      csHold: 200,
      csOff: 500,
      // At the slowest oscillator allowed.
      byteWait: oscillatorPeriods(21, 60),
      resetPulse: 5 * MICROSECONDS,
      resetWait: 500,
    },
  },
  msm9223: {
    msbFirst: false,
    csActive: 1,
    extraPins: ['intPin'],
    output: { pin: 'dataPin', edge: 'rise', delay: 1000 },
    limits: {
      clockPeriod: 1000,
      clockHigh: 400,
      clockLow: 400,
      dataSetup: 400,
      dataHold: 400,
      csSetup: 400,
      csHold: 400,
      csOff: 20 * MICROSECONDS,
      powerOnWait: 400 * MICROSECONDS,
    },
  },
  // The datasheet has no figures for RESET, or for the time that CS is off.
  m66004: {
    msbFirst: true,
    csActive: 0,
    extraPins: ['resetPin'],
    limits: {
      clockPeriod: 500,
      clockHigh: 230,
      clockLow: 230,
      dataSetup: 130,
      dataHold: 100,
      csSetup: 0,
      csHold: 130,
      // Assumed: no slowest oscillator is given, and 455 kHz is that of the worked example.
      byteWait: oscillatorPeriods(6, 455),
    },
  },
  pt6302: {
    msbFirst: false,
    csActive: 0,
    extraPins: ['resetPin'],
    limits: {
      clockPeriod: 1000,
      clockHigh: 300,
      clockLow: 300,
      dataSetup: 300,
      dataHold: 300,
      csSetup: 300,
      csHold: 16 * MICROSECONDS,
      csOff: 300,
      byteWait: 8 * MICROSECONDS,
      resetPulse: 300,
      resetWait: 300,
    },
  },
  pt6311: PT631X,
  // Assumed: the timings of its two siblings, which agree.
  pt6312: PT631X,
  pt6315: PT631X,
  // The 8-MD-06INKM. Its datasheet gives no wait after standby.
  futaba: {
    msbFirst: false,
    csActive: 0,
    extraPins: ['resetPin'],
    limits: {
      clockPeriod: 2000,
      clockHigh: 700,
      clockLow: 700,
      dataSetup: 300,
      dataHold: 300,
      csSetup: 1000,
      csHold: 1000,
      csOff: 1000,
      byteWait: 2 * MICROSECONDS,
      resetPulse: 10 * MICROSECONDS,
      resetWait: 2 * MILLISECONDS,
    },
  },
};
