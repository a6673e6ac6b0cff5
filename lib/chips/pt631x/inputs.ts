import { bitField, byteFrame, type Frame } from '../../base/frame';
import { times } from '../../base/lists';
import type { InputPins } from '../chip';
import { CHOOSE_RAM } from './driver';
import type { Model } from './models';

const READ_KEYS = 0x42;
const READ_SWITCHES = 0x43;

const read = (command: number, bits: number): Frame => ({ ...byteFrame(command), thenRead: bits });

/** `wired` are the switch pins to report, from 0. The others float, and may read as anything. */
export function inputsOf(model: Model, wired: readonly number[]): InputPins {
  const { keyRows, keyColumns, switches } = model;
  const keys = keyRows * keyColumns;
  const hasSwitches = wired.length > 0;
  return {
    keyRows: keyRows + Number(hasSwitches),
    keyColumns,
    wiredSwitches: hasSwitches ? wired : undefined,
    hasPhantomKeys: true,
    encoders: 0,
    adcChannels: 0,
    lacksInterrupt: true,
    stopScan: CHOOSE_RAM,
    ifUnwired: 'If DOUT is not wired, turn the setting readKeys off',
    switches: {
      // A bridge reads between any two frames of a write, which must find RAM chosen again.
      frames: [read(READ_KEYS, keys), ...(hasSwitches ? [read(READ_SWITCHES, 8)] : []), CHOOSE_RAM],
      decode(answer) {
        const isSet = (bit: number): boolean => bitField(answer, bit, 1) === 1;
        const levels = times(hasSwitches ? switches : 0, (pin) => isSet(keys + pin));
        return {
          keys: [...times(keys, isSet), ...levels.map((high, pin) => high && wired.includes(pin))],
          encoders: [],
          isImpossible: hasSwitches && bitField(answer, keys + switches, 8 - switches) !== 0,
        };
      },
    },
  };
}
