import { CLOCK_KEYS } from '../../../lib/apps/templates/clock-fields';
import { LOOKS } from '../../../lib/apps/templates/formats/settings';
import {
  readTemplateSettings,
  TEMPLATE_SETTINGS,
  USUAL_TEMPLATE,
} from '../../../lib/apps/templates/settings';
import { ALIGNMENTS, OVERFLOWS } from '../../../lib/display/messages/style';
import { USUAL_DURATION } from '../../../lib/display/screens/playlist';
import { defineNode } from '../definition';
import { choicesOf, inSection, NAME_FIELD, type Field } from '../form/description';

const AS_THE_DISPLAY = { value: '', label: 'as the display has it' };

const templateFields: Field[] = [
  {
    name: 'template',
    label: 'Template',
    kind: 'lines',
    placeholder: USUAL_TEMPLATE,
    hint: 'A line for each row. {{inside}} is the latest payload with the topic “inside”, or that property of a payload. {{time}} and {{date}} tick by themselves, and :bell: is an icon.',
  },
  { name: 'decimals', label: 'Decimals', kind: 'number', placeholder: 'as sent' },
  {
    name: 'formats',
    label: 'Values that need more',
    kind: 'table',
    columns: [
      { key: 'name', label: 'Name', kind: 'text' },
      { key: 'show', label: 'Show as', kind: 'text', choices: choicesOf(LOOKS) },
      { key: 'decimals', label: 'Decimals', kind: 'number', narrow: true },
      { key: 'width', label: 'Width', kind: 'number', narrow: true },
      { key: 'min', label: 'Min', kind: 'number', narrow: true },
      { key: 'max', label: 'Max', kind: 'number', narrow: true },
    ],
    hint: 'A fixed width keeps what follows still. A bar is 8 wide, from 0 to 100, unless you say otherwise.',
  },
  {
    name: 'placeholder',
    label: 'Placeholder',
    kind: 'text',
    placeholder: TEMPLATE_SETTINGS.placeholder.fallback,
  },
  {
    name: 'staleAfter',
    label: 'Stale after',
    kind: 'number',
    unit: 'seconds',
    placeholder: 'never',
    hint: 'The placeholder stands for a value that is missing, or older than this.',
  },
];

const showingFields: Field[] = [
  {
    name: 'notify',
    label: 'Notification',
    kind: 'checkbox',
    caption: 'Show it once for each message, above all screens',
    fallback: false,
  },
  {
    name: 'priority',
    label: 'Priority',
    kind: 'number',
    placeholder: TEMPLATE_SETTINGS.priority.fallback,
    hint: 'Only the screens with the highest are shown, in turn.',
    shownIf: ({ notify }) => notify !== true,
  },
  {
    name: 'duration',
    label: 'Show for',
    kind: 'number',
    unit: 'seconds',
    placeholder: USUAL_DURATION,
  },
  {
    name: 'ttl',
    label: 'Hide after',
    kind: 'number',
    unit: 'seconds without a message',
    placeholder: 'never',
  },
  {
    name: 'align',
    label: 'Align',
    kind: 'select',
    choices: [AS_THE_DISPLAY, ...choicesOf(ALIGNMENTS)],
    fallback: '',
  },
  {
    name: 'overflow',
    label: 'Long text',
    kind: 'select',
    choices: [AS_THE_DISPLAY, ...choicesOf(OVERFLOWS)],
    fallback: '',
  },
  {
    name: 'screen',
    label: 'Screen name',
    kind: 'text',
    placeholder: 'the node’s id',
    hint: 'What the display’s screen events call it.',
  },
];

const clockFields: Field[] = [
  {
    name: 'locale',
    label: 'Language',
    kind: 'text',
    placeholder: 'the server’s',
    hint: `Such as en-GB or de. It sets the decimal mark, and the look of ${CLOCK_KEYS.map((key) => `{{${key}}}`).join(', ')}.`,
  },
  {
    name: 'timeZone',
    label: 'Time zone',
    kind: 'text',
    placeholder: 'the server’s',
    hint: 'Such as Europe/Berlin.',
  },
  {
    name: 'hours',
    label: 'Hours',
    kind: 'select',
    choices: [{ value: '', label: 'as the language has it' }, ...choicesOf([12, 24])],
    fallback: '',
  },
];

const LONGEST_LABEL = 32;

export const screenDefinition = defineNode(
  {
    paletteLabel: 'screen',
    icon: 'font-awesome/fa-newspaper-o',
    inputs: 1,
    outputLabels: ['to a display', 'countdown ended'],
    initial: { template: 'In {{inside}}° Out {{outside}}°' },
    describe: ({ template }) =>
      typeof template === 'string' && template.length <= LONGEST_LABEL ? template : undefined,
  },
  {
    fields: [
      NAME_FIELD,
      ...inSection('Template', templateFields),
      ...inSection('Showing', showingFields),
      ...inSection('Clock', clockFields),
    ],
    read: readTemplateSettings,
  },
);
