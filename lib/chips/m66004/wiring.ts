import { PULL_UP, type Wiring } from '../wiring';

export const wiring: Wiring = {
  pins: {
    csPin: { name: 'CS', pull: PULL_UP },
    clockPin: { name: 'SCK' },
    dataPin: { name: 'SDATA' },
    resetPin: { name: 'RESET', pull: PULL_UP },
  },
  logicLevels: [{ volts: 5, leastHigh: 3.5, absoluteMaximum: 5.3 }],
  supplies: [
    { name: 'VCC1, VCC2', ranges: [[4.5, 5.5]], absoluteMaximum: 7 },
    { name: 'VP', below: 'VCC', ranges: [[0, 40]], absoluteMaximum: 45 },
  ],
  supplyWarning:
    'The tube’s supply, VP, is negative: at most 40 V below VCC, which is −35 V with VCC at ' +
    '5 V. A positive one destroys the chip.',
};
