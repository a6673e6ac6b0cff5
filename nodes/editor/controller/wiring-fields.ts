import type { Chip } from '../../../lib/chips/chip';
import { DEFAULT_PINS, pinNamesOf, type Pins } from '../../../lib/links/clocked/pins';
import type { Field } from '../form/description';
import { diagramFields } from './diagram-field';
import { WALK_FIELD } from './walk-field';

const PINS: Record<keyof Pins, { label: string; hint?: string }> = {
  csPin: { label: 'CS pin', hint: 'Arduino pins, such as 4 or A0. Each chip needs its own CS.' },
  clockPin: { label: 'Clock pin' },
  dataPin: { label: 'Data pin' },
  cdPin: { label: 'C/D pin' },
  dataInPin: { label: 'SO pin', hint: 'Needed only to read the RAM back.' },
  intPin: { label: 'INT pin', hint: 'Without it, the keys are polled.' },
  resetPin: { label: 'Reset pin', hint: 'Only for a board that has no reset circuit of its own.' },
};

const BRIDGE_FIELD: Field = {
  name: 'bridge',
  label: 'Bridge',
  kind: 'config',
  nodeType: 'vfd-bridge',
  hint: 'The Arduino that a real display is wired to. With none, the display is emulated.',
};

export function wiringFields(chip: Chip): Field[] {
  const pins = pinNamesOf(chip).map((name): Field => ({
    name,
    ...PINS[name],
    kind: 'number',
    placeholder: DEFAULT_PINS[name] ?? 'none',
    shownIf: ({ bridge }) => Boolean(bridge),
  }));
  return [BRIDGE_FIELD, ...pins, ...diagramFields(chip), WALK_FIELD];
}
