import type { Chip } from '../../../lib/chips/chip';
import {
  isOptionalPin,
  pinNamesOf,
  type PinRules,
  type Pins,
} from '../../../lib/links/clocked/pins';
import type { Field, Values } from '../form/description';
import { chosenRules } from './chosen-bridge';
import { diagramFields } from './diagram-field';
import { walkField } from './walk-field';

const NUMBERING: Record<PinRules['host'] | 'unknown', string> = {
  arduino: 'Arduino pins, such as 4 or A0.',
  pi: 'GPIO numbers, such as 17 or GPIO17, and not places on the header.',
  linux: 'Line numbers of that GPIO chip, as gpioinfo lists them. There are no defaults.',
  unknown:
    'Arduino pins or GPIO numbers. The defaults follow the bridge’s port when the flow starts.',
};

const PINS: Record<keyof Pins, Pick<Field, 'label' | 'hint'>> = {
  csPin: {
    label: 'CS pin',
    hint: (values) =>
      `${NUMBERING[chosenRules(values)?.host ?? 'unknown']} Each chip needs its own CS.`,
  },
  clockPin: { label: 'Clock pin' },
  dataPin: { label: 'Data pin' },
  cdPin: { label: 'C/D pin' },
  dataInPin: { label: 'SO pin', hint: 'Needed only to read the RAM back.' },
  intPin: { label: 'INT pin', hint: 'Without it, the keys are polled.' },
  resetPin: { label: 'Reset pin', hint: 'Only for a board that has no reset circuit of its own.' },
};

const JOINABLE_OUTPUT: Pick<Field, 'label' | 'hint'> = {
  label: 'DOUT pin',
  hint: 'Leave it empty if DOUT is joined to DIN, as on a board with one data pin.',
};

const BRIDGE_FIELD: Field = {
  name: 'bridge',
  label: 'Bridge',
  kind: 'config',
  nodeType: 'vfd-bridge',
  none: 'Emulator (no bridge)',
  hint: 'The Arduino or Pi that a real display is wired to. Press + to add one.',
};

function defaultOf({ bus }: Chip, name: keyof Pins, values: Values): string | number {
  if (isOptionalPin(bus, name)) return name === 'dataInPin' ? 'joined' : 'none';
  const rules = chosenRules(values);
  return rules ? (rules.defaultsFor(bus)[name] ?? '') : 'default';
}

/** A DVD panel's board and its diagram have no pin called CS. */
function otherNameOfCs({ wiring }: Chip): string | undefined {
  const name = wiring?.pins.csPin?.name ?? 'CS';
  return name === 'CS' ? undefined : `to the chip’s ${name}`;
}

export function wiringFields(chip: Chip): Field[] {
  const pins = pinNamesOf(chip).map((name): Field => ({
    name,
    ...(name === 'dataInPin' && isOptionalPin(chip.bus, name) ? JOINABLE_OUTPUT : PINS[name]),
    kind: 'number',
    unit: name === 'csPin' ? otherNameOfCs(chip) : undefined,
    placeholder: (others) => defaultOf(chip, name, others),
    shownIf: ({ bridge }) => Boolean(bridge),
  }));
  return [BRIDGE_FIELD, ...pins, ...diagramFields(chip), walkField(chip)];
}
