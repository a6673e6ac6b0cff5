import type { Widget } from '../form/control';
import type { Field } from '../form/description';
import { tableLine } from '../form/table-line';
import { WHEN_EXAMPLES } from './option-controls';

function create(saved: unknown): Widget {
  const line = tableLine(
    [
      { key: 'name', label: 'The value’s name', kind: 'text', placeholder: 'a value’s name' },
      { key: 'when', label: 'What it must be', kind: 'text', placeholder: WHEN_EXAMPLES },
    ],
    saved,
    false,
  );
  line.element.find('[data-column="name"]').after('<span>is</span>');
  return line;
}

export const SHOW_WHILE_FIELD: Field = {
  name: 'showWhile',
  label: 'Only while',
  kind: 'widget',
  hint: 'With “power” and “> 5”, the screen is there only while the washer runs. The name need not be in the template.',
  create,
};
