import { INT_OHMS, PULL_UP, TWO_WAY_OHMS, type Wiring } from '../wiring';

export const wiring: Wiring = {
  pins: {
    csPin: { name: 'CS', pull: PULL_UP },
    clockPin: { name: 'CP' },
    dataPin: { name: 'DI/O', comesBack: true, seriesOhms: TWO_WAY_OHMS },
    intPin: { name: 'INT', comesBack: true, seriesOhms: INT_OHMS },
    resetPin: { name: 'RESET', pull: PULL_UP },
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
    { name: 'VSEG, VCOM', ranges: [[20, 60]], absoluteMaximum: 70 },
  ],
  supplyWarning:
    'The tube’s supplies, VSEG and VCOM, are positive: 20 to 60 V. A negative one destroys ' +
    'the chip.',
};
