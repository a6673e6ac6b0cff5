import { PULL_UP, type Wiring } from '../wiring';

export const wiring: Wiring = {
  pins: {
    csPin: { name: 'CS', pull: PULL_UP },
    clockPin: { name: 'CP' },
    dataPin: { name: 'DA' },
    resetPin: { name: 'RESET', pull: PULL_UP },
  },
  logicLevels: [{ volts: 3.3, leastHigh: 2.64, absoluteMaximum: 3.6 }],
  supplies: [
    { name: 'VDD', ranges: [[3, 3.6]], absoluteMaximum: 6 },
    { name: 'VH', ranges: [[21, 25]], absoluteMaximum: 28 },
    { name: 'F+, F−', ranges: [[2.43, 2.97]], absoluteMaximum: 3.2 },
    // The datasheet gives the cut-off bias no absolute maximum, so the end of its range stands in.
    { name: 'F−', ranges: [[2, 3]], absoluteMaximum: 3 },
  ],
  supplyWarning:
    'The bare 8-MD-06INKM takes a positive 21 to 25 V on VH, and more than 28 V destroys it. ' +
    'Its logic takes 3.3 V, so an Arduino needs a level shifter unless the module has one.',
};
