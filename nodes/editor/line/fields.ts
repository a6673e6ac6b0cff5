import { isBlank } from '../../../lib/base/values/readers';
import type { Chip } from '../../../lib/chips/chip';
import { COMMAND_SET } from '../../../lib/chips/customer-display/settings';
import { LINE_BAUD } from '../../../lib/links/line/settings';
import { portPicker } from '../bridge/port-picker';
import type { Field } from '../form/description';
import { FIND_FIELD } from './find-field';

const PORT_FIELD: Field = {
  name: 'port',
  label: 'Port',
  kind: 'widget',
  create: (saved) => portPicker(saved),
  hint: 'Pick one, or type it or tcp://host:port. With none, the display is emulated.',
};

const BAUD_FIELD: Field = {
  name: 'baud',
  label: 'Speed',
  kind: 'number',
  unit: 'baud',
  placeholder: LINE_BAUD.fallback,
  shownIf: ({ port }) => !isBlank(port),
  hint: 'As the display is set. Over TCP, as the server is set too.',
};

const COMMAND_SET_FIELD: Field = {
  name: COMMAND_SET.name,
  label: 'Command set',
  kind: 'select',
  choices: [
    { value: 'escpos', label: 'ESC/POS' },
    { value: 'cd5220', label: 'CD5220' },
    { value: 'logic', label: 'Logic Controls' },
  ],
  fallback: COMMAND_SET.fallback,
  hint: 'Many displays name theirs, and their speed, when they are switched on.',
};

/** How a chip on a serial line is reached. */
export function lineFields({ ownSettings }: Chip): Field[] {
  return ownSettings.includes(COMMAND_SET)
    ? [PORT_FIELD, FIND_FIELD, BAUD_FIELD, COMMAND_SET_FIELD]
    : [PORT_FIELD, BAUD_FIELD];
}
