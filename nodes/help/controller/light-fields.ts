import { listChoices } from '../../../lib/base/values/refuse';
import type { Chip, Ports } from '../../../lib/chips/chip';
import type { DisplayMode } from '../../../lib/chips/emulator';
import { code, propertyList, type Property } from '../markup';

const MODE_NOTES: Partial<Record<DisplayMode, string>> = {
  test: ' (all lit)',
  standby: ' (saves power)',
};

function display({ modes }: Chip): Property {
  const choices = listChoices(modes.map((mode) => code(mode) + (MODE_NOTES[mode] ?? '')));
  return { name: 'display', type: 'string', text: `${choices}. The text survives each.` };
}

const BY_NAME = 'One that the form names takes a switch: <code>{"alarm": true}</code>.';

function symbols({ glass }: Chip): Property | undefined {
  if (glass.kind === 'segments') {
    const text = `Lights the segments that belong to no digit, by grid, with a bit for each:
      <code>{"1": 3}</code> lights the first two on grid 1. ${BY_NAME}`;
    return { name: 'symbols', type: 'object', text };
  }
  if (glass.symbolBits === 0) return undefined;
  const { symbolBits, rows } = glass;
  const values =
    symbolBits === 1
      ? '1 is lit and 0 is dark.'
      : `A digit has ${symbolBits} marks, a bit each, so ${2 ** symbolBits - 1} lights them all.`;
  return {
    name: 'symbols',
    type: 'object',
    text: `Lights the marks beside the characters, by digit: <code>{"3": 1}</code>. ${values}
      ${BY_NAME} Others keep their state.${rows > 1 ? ' <code>row</code> picks the row.' : ''}`,
  };
}

function ports({ names }: Ports): Property {
  return {
    name: 'ports',
    type: 'object | number',
    text: `Switches the spare outputs (${names.join(', ')}), for an LED or a buzzer:
      <code>{"${names[0]}": true}</code>. A number sets them all, with ${names[0]} as bit 0.`,
  };
}

export function lightFields(chip: Chip): string {
  const { dimming, glass } = chip;
  return propertyList([
    {
      name: 'brightness',
      type: 'number',
      text: dimming
        ? '0 to 100. 0 is dark, and 1 is the dimmest that is lit.'
        : '0 is dark, and 1 to 100 is lit: this chip cannot dim.',
    },
    dimming && {
      name: 'duty',
      type: 'number',
      text: `The brightness in the chip's own steps, 0 to ${dimming.highest}.`,
    },
    display(chip),
    {
      name: 'wake',
      type: 'boolean',
      text: '<code>true</code> wakes a glass that is dimmed for being idle or for the night, as a key does.',
    },
    {
      name: 'blink',
      type: 'boolean | array',
      text: '<code>true</code>, <code>false</code>, or the digits and lit symbols to blink: <code>[1, 2]</code>.',
    },
    symbols(chip),
    glass.kind === 'segments' && {
      name: 'segments',
      type: 'object',
      text: `Lights single segments, by grid and output: <code>{"1": [1, 2, 9]}</code>.
        The grid <code>all</code> sets every grid.`,
    },
    chip.ports && ports(chip.ports),
  ]);
}
