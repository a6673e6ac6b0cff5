import { DEVICE_SETTINGS, readDeviceSettings } from '../../../lib/apps/home-assistant/settings';
import { toSwitch } from '../../../lib/base/values/decode';
import { defineNode } from '../definition';
import { inSection, NAME_FIELD, type Field } from '../form/description';

const DEVICE_FIELDS: Field[] = [
  {
    name: 'deviceId',
    label: 'Device id',
    kind: 'text',
    placeholder: 'the node’s id',
    hint: 'Each display on the broker needs its own, such as hall.',
  },
  {
    name: 'standardNames',
    label: 'Names',
    kind: 'checkbox',
    caption: 'Home Assistant’s standard ones',
    fallback: false,
    hint: (values) =>
      toSwitch(values.standardNames)
        ? 'A click is press_end, and a long press long_press_start.'
        : 'Keys send down, up, hold and repeat. If you tick this, the entities keep their ids, but automations must wait for press_end or long_press_start.',
  },
  {
    name: 'keyRepeats',
    label: 'Held keys',
    kind: 'checkbox',
    caption: 'Send repeat while a key is held',
    fallback: false,
    shownIf: (values) => toSwitch(values.standardNames) === true,
  },
  {
    name: 'notificationsWake',
    label: 'Notifications',
    kind: 'checkbox',
    caption: 'Show them even while the light is off',
    fallback: false,
  },
  {
    name: 'withdrawn',
    label: 'Remove',
    kind: 'checkbox',
    caption: 'Take the device out of Home Assistant',
    fallback: false,
    hint: 'Tick this and deploy before you delete the node.',
  },
];

const SENSOR_FIELDS: Field[] = [
  {
    name: 'adcSensors',
    label: 'ADC channels',
    kind: 'table',
    hint: 'Only for a chip with an ADC. Its own form sets the scale.',
    columns: [
      { key: 'channel', label: 'Channel', kind: 'number', narrow: true },
      { key: 'name', label: 'Name', kind: 'text', placeholder: 'Daylight' },
      { key: 'unit', label: 'Unit', kind: 'text', narrow: true },
      { key: 'precision', label: 'Decimals', kind: 'number', narrow: true },
    ],
  },
];

const TOPIC_FIELDS: Field[] = [
  {
    name: 'baseTopic',
    label: 'Base topic',
    kind: 'text',
    placeholder: DEVICE_SETTINGS.baseTopic.fallback,
    hint: 'An mqtt in node must listen to it, as vfd/+/+/set.',
  },
  {
    name: 'discoveryPrefix',
    label: 'Discovery prefix',
    kind: 'text',
    placeholder: DEVICE_SETTINGS.discoveryPrefix.fallback,
  },
  {
    name: 'willTopic',
    label: 'Will topic',
    kind: 'text',
    placeholder: 'none',
    hint: 'Where the broker’s birth and will messages say online and offline. With it, the device is unavailable while Node-RED is down.',
  },
];

export const homeAssistantDefinition = defineNode(
  {
    paletteLabel: 'Home Assistant',
    icon: 'font-awesome/fa-home',
    inputs: 1,
    outputLabels: ['to mqtt out', 'to the display'],
    initial: { standardNames: true },
  },
  {
    fields: [
      { ...NAME_FIELD, hint: 'Home Assistant calls the device this.' },
      ...inSection('Device', DEVICE_FIELDS),
      ...inSection('Topics', TOPIC_FIELDS),
      ...inSection('Sensors', SENSOR_FIELDS),
    ],
    read: readDeviceSettings,
  },
);
