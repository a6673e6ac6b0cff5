import { ITEM_TYPES } from '../../../lib/apps/menu/items';
import {
  COMMANDS,
  MENU_SETTINGS,
  NEW_MENU,
  readMenuSettings,
} from '../../../lib/apps/menu/settings';
import { defineNode } from '../definition';
import { choicesOf, inSection, NAME_FIELD, type Field, type Values } from '../form/description';

const ofType =
  (...types: string[]) =>
  ({ type = 'action' }: Values): boolean =>
    types.includes(String(type));

const ITEMS: Field = {
  name: 'items',
  label: 'Items',
  kind: 'table',
  numberedAs: 'No.',
  columns: [
    { key: 'type', label: 'Type', kind: 'text', choices: choicesOf(ITEM_TYPES) },
    { key: 'label', label: 'Label', kind: 'text' },
    { key: 'topic', label: 'Topic', kind: 'text', placeholder: 'the label' },
    { key: 'parent', label: 'In submenu', kind: 'text' },
    {
      key: 'min',
      label: 'Min',
      kind: 'number',
      placeholder: '0',
      narrow: true,
      detailOf: ofType('number'),
    },
    {
      key: 'max',
      label: 'Max',
      kind: 'number',
      placeholder: '100',
      narrow: true,
      detailOf: ofType('number'),
    },
    {
      key: 'step',
      label: 'Step',
      kind: 'number',
      placeholder: '1',
      narrow: true,
      detailOf: ofType('number'),
    },
    { key: 'unit', label: 'Unit', kind: 'text', narrow: true, detailOf: ofType('number', 'value') },
    {
      key: 'choices',
      label: 'Choices',
      kind: 'text',
      placeholder: 'Heat, Eco, Off',
      detailOf: ofType('choice'),
    },
    {
      key: 'payload',
      label: 'Sends',
      kind: 'number',
      placeholder: 'true',
      detailOf: ofType('action'),
    },
  ],
  hint: 'To put an item in a submenu, enter the label of one above it. A value is only shown.',
};

const controlFields: Field[] = [
  ...COMMANDS.map((command): Field => ({
    name: `${command}Keys`,
    label: command[0].toUpperCase() + command.slice(1),
    kind: 'text',
    placeholder: MENU_SETTINGS[`${command}Keys`].fallback.join(', '),
    ...(command === 'back' && {
      hint: 'Names of keys, or words that a remote sends, with commas between. “up”, “down”, “enter” and “back” always work.',
    }),
  })),
  { name: 'clockwiseKeys', label: 'Turn right', kind: 'text', placeholder: 'none' },
  {
    name: 'counterclockwiseKeys',
    label: 'Turn left',
    kind: 'text',
    placeholder: 'none',
    hint: 'Words that a remote knob sends, such as “rotate_right” and “rotate_left”.',
  },
  { name: 'encoder', label: 'Chip’s knob', kind: 'number', placeholder: 'any' },
  {
    name: 'acceleration',
    label: 'Fast turns',
    kind: 'checkbox',
    caption: 'Go further in a wide range of numbers',
    fallback: MENU_SETTINGS.acceleration.fallback,
  },
  {
    name: 'holdGoesBack',
    label: 'Long press',
    kind: 'checkbox',
    caption: 'Holding enter goes back',
    fallback: MENU_SETTINGS.holdGoesBack.fallback,
  },
  {
    name: 'backItem',
    label: 'Way back',
    kind: 'checkbox',
    caption: 'End each submenu with “Back”, for a knob with one key',
    fallback: MENU_SETTINGS.backItem.fallback,
  },
];

const showingFields: Field[] = [
  {
    name: 'rows',
    label: 'Layout',
    kind: 'select',
    choices: [
      { value: 2, label: 'the label above the value' },
      { value: 1, label: 'one row, with only the value while it is edited' },
    ],
    fallback: MENU_SETTINGS.rows.fallback,
    hint: 'A display with one row shows the first side by side. The second suits a narrow one.',
  },
  {
    name: 'timeout',
    label: 'Close after',
    kind: 'number',
    unit: 'seconds',
    placeholder: MENU_SETTINGS.timeout.fallback,
  },
  {
    name: 'priority',
    label: 'Priority',
    kind: 'number',
    placeholder: MENU_SETTINGS.priority.fallback,
  },
  { name: 'screen', label: 'Screen name', kind: 'text', placeholder: 'the node’s id' },
];

export const menuDefinition = defineNode(
  {
    paletteLabel: 'menu',
    icon: 'font-awesome/fa-list-ul',
    inputs: 1,
    outputLabels: ['to the display', 'choices'],
    initial: NEW_MENU,
  },
  {
    fields: [
      NAME_FIELD,
      ...inSection('Items', [ITEMS]),
      ...inSection('Controls', controlFields),
      ...inSection('Showing', showingFields),
    ],
    read: readMenuSettings,
  },
);
