import { BAUD, readBridgeSettings } from '../../../lib/links/bridge/settings';
import { defineNode } from '../definition';
import { NAME_FIELD } from '../form/description';
import { firmwarePanel } from './firmware-panel';
import { portPicker } from './port-picker';

export const bridgeDefinition = defineNode(
  {
    paletteLabel: 'VFD bridge',
    category: 'config',
    describe: ({ port }) => (typeof port === 'string' ? port : undefined),
  },
  {
    fields: [
      NAME_FIELD,
      {
        name: 'port',
        label: 'Port',
        kind: 'widget',
        create: (saved) => portPicker(saved),
        hint: 'Pick one or type it. For ser2net and the like, type tcp://host:port.',
      },
      {
        name: 'baud',
        label: 'Speed',
        kind: 'number',
        unit: 'baud',
        placeholder: BAUD.fallback,
        hint: 'The firmware must match. It can be flashed here for 115200 or 1000000.',
      },
      {
        name: 'firmware',
        label: 'Firmware',
        kind: 'widget',
        savesNothing: true,
        create: (_saved, form) => firmwarePanel(form),
      },
    ],
    read: readBridgeSettings,
  },
);
