import { toHex, type Frame } from '../../base/frame';
import { bitsOf, times } from '../../base/lists';
import { doubted, FACTORY_TEST, NOT_LISTED, READ_COMMAND, type CommandSet } from '../command-set';
import { describeLast, joinPhrases, strayBitsOf, wholeBytesOf } from '../command-table';
import type { Model } from './models';

const KINDS = ['mode', 'data setting', 'control', 'address'] as const;
const TARGETS = ['RAM', 'LEDs', 'keys', 'switches'] as const;
const SIXTEENTHS = [1, 2, 4, 10, 11, 12, 13, 14];
const FIXED_ADDRESS = 0b0100;
const TEST = 0b1000;
const LIT = 0b1000;
const NO_DATA = 'the command takes no data';

/** What the last data setting has chosen. */
interface DataSetting {
  target: (typeof TARGETS)[number];
  isFixed: boolean;
}

const kindOf = (byte: number): (typeof KINDS)[number] => KINDS[byte >> 6];

function dataSettingOf(byte: number): DataSetting {
  return { target: TARGETS[byte & 0b11], isFixed: (byte & FIXED_ADDRESS) !== 0 };
}

export function commandsOf(model: Model): CommandSet {
  const { least, most } = model.grids;
  const ramBytes = most * model.bytesPerGrid;

  /** A code that is not a count's own means the count below it. */
  function gridsOf(byte: number): number {
    const code = byte & (model.modeFor(most) < 8 ? 0b0111 : 0b1111);
    const counts = times(most - least + 1, (index) => least + index);
    return counts.findLast((grids) => model.modeFor(grids) <= code) ?? least;
  }

  function ledWords([levels, ...surplus]: readonly number[]): string {
    const lit = bitsOf(~levels & (2 ** model.leds - 1)).map((bit) => bit + 1);
    const words = lit.length ? `LEDs ${lit.join(' ')} lit` : 'LEDs dark';
    return doubted(words, surplus.length ? 'the LEDs take one byte' : undefined);
  }

  function addressWords(address: number, data: readonly number[], chosen: DataSetting): string {
    if (data.length === 0) return `address ${toHex([address])}`;
    if (chosen.target === 'LEDs') return ledWords(data);
    const words = `RAM from ${toHex([address])}, ${data.length} byte${data.length > 1 ? 's' : ''}`;
    if (chosen.target !== 'RAM') return doubted(words, 'a read is chosen, so the data are lost');
    const last = chosen.isFixed ? address : address + data.length - 1;
    return doubted(words, last < ramBytes ? undefined : `RAM ends at ${toHex([ramBytes - 1])}`);
  }

  function dataSettingWords(byte: number, data: readonly number[]): string {
    const { target, isFixed } = dataSettingOf(byte);
    if (byte & TEST) return 'test mode';
    if (target === 'LEDs') return data.length ? ledWords(data) : 'write LEDs';
    if (target !== 'RAM') return `read ${target}`;
    return doubted(
      `write RAM${isFixed ? ' at one address' : ''}`,
      data.length ? NO_DATA : undefined,
    );
  }

  function wordsFor([byte, ...data]: readonly number[], chosen: DataSetting): string {
    const doubt = data.length ? NO_DATA : undefined;
    switch (kindOf(byte)) {
      case 'mode':
        return doubted(`${gridsOf(byte)} grids`, doubt);
      case 'data setting':
        return dataSettingWords(byte, data);
      case 'control':
        return doubted(`display ${byte & LIT ? 'on' : 'off'} at ${SIXTEENTHS[byte & 7]}/16`, doubt);
      case 'address':
        return addressWords(byte & 0x3f, data, chosen);
    }
  }

  function describeAll(frames: readonly Frame[]): string[] {
    let chosen = dataSettingOf(0);
    return frames.map((frame) => {
      const bytes = wholeBytesOf(frame);
      const words = bytes.length ? [wordsFor(bytes, chosen)] : [];
      if (bytes.length && kindOf(bytes[0]) === 'data setting') chosen = dataSettingOf(bytes[0]);
      return joinPhrases([...words, ...strayBitsOf(frame)]);
    });
  }

  return {
    describe: describeLast(describeAll),
    describeAll,
    forbids(frame) {
      const [byte = 0] = wholeBytesOf(frame);
      if (kindOf(byte) !== 'data setting') return undefined;
      if (byte & TEST) return FACTORY_TEST;
      const { target } = dataSettingOf(byte);
      if (target === 'switches' && !model.switches) return NOT_LISTED;
      return target === 'keys' || target === 'switches' ? READ_COMMAND : undefined;
    },
  };
}
