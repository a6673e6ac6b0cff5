import { BAUD, readBridgeSettings } from '../../../lib/links/bridge/settings';
import { defineNode } from '../definition';
import { NAME_FIELD } from '../form/description';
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
        create: portPicker,
        hint: 'Pick one or type it. For ser2net and the like, type tcp://host:port.',
      },
      {
        name: 'baud',
        label: 'Speed',
        kind: 'number',
        unit: 'baud',
        placeholder: BAUD.fallback,
        hint: 'Change it only for firmware that was built for another speed.',
      },
    ],
    read: readBridgeSettings,
  },
);
