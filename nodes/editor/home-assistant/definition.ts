import { DEVICE_SETTINGS, readDeviceSettings } from '../../../lib/apps/home-assistant/settings';
import { defineNode } from '../definition';
import { NAME_FIELD } from '../form/description';

export const homeAssistantDefinition = defineNode(
  {
    paletteLabel: 'Home Assistant',
    icon: 'font-awesome/fa-home',
    inputs: 1,
    outputLabels: ['to mqtt out', 'to the display'],
  },
  {
    fields: [
      { ...NAME_FIELD, hint: 'Home Assistant calls the device this.' },
      {
        name: 'deviceId',
        label: 'Device id',
        kind: 'text',
        placeholder: 'the node’s id',
        hint: 'Each display on the broker needs its own, such as hall.',
      },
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
    ],
    read: readDeviceSettings,
  },
);
