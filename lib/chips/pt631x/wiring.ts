import { PULL_UP, type Wiring } from '../wiring';
import type { Model } from './models';

const pins: Wiring['pins'] = {
  csPin: { name: 'STB', pull: PULL_UP },
  clockPin: { name: 'CLK' },
  // No resistor in the line: against a board's own pull-up, a low would not be low enough.
  dataPin: { name: 'DIN' },
  dataInPin: { name: 'DOUT', comesBack: true, pull: { ohms: 4700, to: 'logic' }, joinsData: true },
};

function confirmed(veeMaximum: number, supplyWarning: string): Wiring {
  return {
    pins,
    logicLevels: [
      { volts: 3.3, leastHigh: 2.31, absoluteMaximum: 3.6 },
      { volts: 5, leastHigh: 3.5, absoluteMaximum: 5.3 },
    ],
    supplies: [
      { name: 'VDD', ranges: [[3, 5.5]], absoluteMaximum: 7 },
      { name: 'VEE', below: 'VDD', ranges: [[0, 35]], absoluteMaximum: veeMaximum },
    ],
    supplyWarning,
  };
}

const NEGATIVE = 'The tube’s supply, VEE, is negative, and a positive one destroys the chip.';

export const WIRING: Record<Model['id'], Wiring> = {
  pt6311: confirmed(
    35,
    `${NEGATIVE} It may be 35 V below VDD and no more, which is −30 V with the logic at 5 V.`,
  ),
  pt6312: {
    pins,
    logicLevels: [{ volts: 5 }],
    supplies: [],
    isAssumed: true,
    supplyWarning:
      'No limit of the PT6312 is confirmed: logic at 5 V and a negative tube supply are assumed ' +
      'from a clone. Keep the supplies that its appliance gave it, and measure them first.',
  },
  pt6315: confirmed(
    40,
    `${NEGATIVE} It works down to 35 V below VDD, which is −30 V with the logic at 5 V.`,
  ),
};
