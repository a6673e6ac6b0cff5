import { Device, type DeviceOutlets } from '../lib/apps/home-assistant/device';
import { readDeviceSettings, Topics } from '../lib/apps/home-assistant/settings';
import { systemClock } from '../lib/base/clock';
import { nodeOfType } from './common/register-node';

export = nodeOfType('vfd-homeassistant', ({ node, definition, status, kept }) => {
  const settings = readDeviceSettings(definition);
  const id = settings.deviceId ?? node.id.replace(/[^\w-]/g, '_');
  const identity = { id, name: node.name || undefined, willTopic: settings.willTopic };
  const outlets: DeviceOutlets = {
    publish: (message) => node.send([{ ...message }, null]),
    command: (payload) => node.send([null, { payload }]),
  };
  const device = new Device(identity, new Topics(settings, id), systemClock, outlets, kept);

  function showState(): void {
    if (!device.panel) status.show('waiting for panel', 'yellow', 'ring');
    else if (device.panel.online) status.show('online');
    else status.show('display offline', 'red', 'ring');
  }
  showState();

  return {
    input(message, _send, done) {
      device.take(message);
      showState();
      done();
    },
    state: () => device.state(),
    close: () => device.close(),
  };
});
