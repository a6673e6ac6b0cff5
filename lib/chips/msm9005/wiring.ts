import { PULL_DOWN, PULL_UP, type Wiring } from '../wiring';

export const wiring: Wiring = {
  pins: {
    csPin: { name: 'CS', pull: PULL_DOWN },
    clockPin: { name: 'SHT' },
    dataPin: { name: 'SI' },
    cdPin: { name: 'C/D' },
    dataInPin: { name: 'SO', comesBack: true },
    resetPin: { name: 'RST', pull: PULL_UP },
  },
  logicLevels: [
    { volts: 3.3, leastHigh: 2.64, absoluteMaximum: 3.6 },
    { volts: 5, leastHigh: 4, absoluteMaximum: 5.3 },
  ],
  supplies: [
    { name: 'VDD', ranges: [[2.5, 5.5]], absoluteMaximum: 7 },
    { name: 'VLCD4', below: 'VDD', ranges: [[4, 8]], absoluteMaximum: 10 },
  ],
  supplyWarning:
    'This chip drives an LCD, and a tube’s supply destroys it. Its bias, VLCD4, lies 4 to 8 V' +
    ' below VDD.',
};
