import { INT_OHMS, PULL_DOWN, TWO_WAY_OHMS, type Wiring } from '../wiring';

export const wiring: Wiring = {
  pins: {
    csPin: { name: 'CS', pull: PULL_DOWN },
    clockPin: { name: 'CLOCK' },
    dataPin: { name: 'DATA I/O', comesBack: true, seriesOhms: TWO_WAY_OHMS },
    intPin: { name: 'INT', comesBack: true, seriesOhms: INT_OHMS },
  },
  logicLevels: [{ volts: 5, leastHigh: 3.8, absoluteMaximum: 6 }],
  supplies: [{ name: 'VDD', ranges: [[8, 18.5]], absoluteMaximum: 20 }],
  supplyWarning:
    'The only supply, VDD, is positive: 8 to 18.5 V, and more than 20 V destroys the chip. ' +
    'VCC and VREG are outputs: never join them to a supply.',
};
