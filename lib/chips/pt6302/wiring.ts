import { PULL_UP, type Wiring } from '../wiring';

export const wiring: Wiring = {
  pins: {
    csPin: { name: 'CSB', pull: PULL_UP },
    clockPin: { name: 'CLKB' },
    dataPin: { name: 'DIN' },
    resetPin: { name: 'RSTB', pull: PULL_UP },
  },
  logicLevels: [
    { volts: 3.3, leastHigh: 2.64, absoluteMaximum: 3.6 },
    { volts: 5, leastHigh: 3.5, absoluteMaximum: 5.3 },
  ],
  supplies: [
    {
      name: 'VDD',
      ranges: [
        [3, 3.6],
        [4.5, 5.5],
      ],
      absoluteMaximum: 6.5,
    },
    { name: 'VEE', ranges: [[-20, -35]], absoluteMaximum: -35 },
    // The MSM9202's, in place of VEE.
    { name: 'VFL', ranges: [[-20, -60]], absoluteMaximum: -80 },
  ],
  supplyWarning:
    'The tube’s supply is negative, and a positive one destroys the chip. The PT6302 takes ' +
    '−20 to −35 V and nothing beyond; only the MSM9202 takes −60 V.',
};
