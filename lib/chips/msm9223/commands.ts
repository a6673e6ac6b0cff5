import { bitField, type Frame } from '../../base/frame';
import { bitsOf } from '../../base/lists';
import { BARE_PULSE, doubted, READ_COMMAND, type CommandSet } from '../command-set';
import { DIMMING_BITS, MODE_BITS, SEGMENTS } from './driver';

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

function dataBitsOf(mode: string): number {
  if (mode === 'duty') return DIMMING_BITS;
  return mode.includes('grid') ? SEGMENTS : 0;
}

export const commands: CommandSet = {
  describe(frame) {
    const mode = modeOf(frame);
    if (!mode) return frame.bits ? 'too short for a mode' : BARE_PULSE;
    const dueBits = dataBitsOf(mode) + MODE_BITS;
    if (frame.bits !== dueBits) return doubted(mode, `${frame.bits} bits instead of ${dueBits}`);
    const data = bitField(frame.bytes, 0, dataBitsOf(mode));
    if (mode === 'duty') return `duty ${data}/1024`;
    if (!mode.includes('grid')) return mode;
    const lit = bitsOf(data).map((bit) => bit + 1);
    return `${mode}, ${lit.length ? `segments ${lit.join(' ')}` : 'dark'}`;
  },
  forbids(frame) {
    const mode = modeOf(frame);
    if (mode) return mode.endsWith('output') ? READ_COMMAND : undefined;
    return frame.bits ? 'it is too short for a mode, so old bits could make it a read' : undefined;
  },
};
