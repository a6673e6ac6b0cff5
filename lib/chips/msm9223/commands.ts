import { bitField, type Frame } from '../../base/frame';
import { bitsOf } from '../../base/lists';
import { READ_COMMAND, type CommandSet } from '../command-set';
import { MODE_BITS, SEGMENTS } from './driver';

const MODES = [
  'all grids',
  'grid 1',
  'grid 2',
  'grid 3',
  'duty',
  'key-scan stop',
  'switch data output',
  'ADC data output',
];

function modeOf({ bytes, bits }: Frame): string | undefined {
  return bits < MODE_BITS ? undefined : MODES[bitField(bytes, bits - MODE_BITS, MODE_BITS)];
}

export const commands: CommandSet = {
  describe(frame) {
    const mode = modeOf(frame) ?? 'too short for a mode';
    const data = bitField(frame.bytes, 0, Math.min(frame.bits - MODE_BITS, SEGMENTS));
    if (mode === 'duty') return `duty ${data}/1024`;
    if (!mode.includes('grid')) return mode;
    const lit = bitsOf(data).map((bit) => bit + 1);
    return `${mode}, ${lit.length ? `segments ${lit.join(' ')}` : 'dark'}`;
  },
  forbids: (frame) => (modeOf(frame)?.endsWith('output') ? READ_COMMAND : undefined),
};
