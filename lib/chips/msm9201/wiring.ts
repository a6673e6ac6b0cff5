import { PULL_UP, type Wiring } from '../wiring';

export const wiring: Wiring = {
  pins: {
    csPin: { name: 'CS', pull: PULL_UP },
    clockPin: { name: 'CP' },
    dataPin: { name: 'DA' },
    resetPin: { name: 'RESET', pull: PULL_UP },
  },
  logicLevels: [
    { volts: 3.3, leastHigh: 2.64, absoluteMaximum: 3.6 },
    { volts: 5, leastHigh: 3.5, absoluteMaximum: 5.3 },
  ],
  supplies: [
    {
      name: 'VDD, VDISP',
      ranges: [
        [3, 3.6],
        [4.5, 5.5],
      ],
      absoluteMaximum: 6.5,
    },
    { name: 'VFL', ranges: [[-20, -60]], absoluteMaximum: -80 },
  ],
  supplyWarning:
    'The tube’s supply, VFL, is negative: −20 to −60 V. A positive one destroys the chip.',
};
