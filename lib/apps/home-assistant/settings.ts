import { asSettings, valuesOf, type SavedSettings, type SettingGroup } from '../../base/setting';
import { toToken, toWord } from '../../base/values/decode';
import type { Reader } from '../../base/values/readers';
import { refuse } from '../../base/values/refuse';

export interface DeviceSettings {
  deviceId?: string;
  baseTopic: string;
  discoveryPrefix: string;
  /** Where the broker says `offline` for this Node-RED when it is gone. */
  willTopic?: string;
}

const DEVICE_ID = /^[\w-]{1,64}$/;
const TOPIC = /^[^+#$\p{Cc}][^+#\p{Cc}]*$/u;

const readDeviceId: Reader<string> = (value, field) => {
  const id = toToken(value) ?? '';
  return DEVICE_ID.test(id) ? id : refuse(field, value, 'letters a to z, digits, _ and -');
};

const readTopic: Reader<string> = (value, field) => {
  const topic = toWord(value)?.replace(/\/+$/, '') ?? '';
  return TOPIC.test(topic) ? topic : refuse(field, value, 'an MQTT topic without + or #');
};

export const DEVICE_SETTINGS: SettingGroup<DeviceSettings> = {
  deviceId: { read: readDeviceId, fallback: undefined },
  baseTopic: { read: readTopic, fallback: 'vfd' },
  discoveryPrefix: { read: readTopic, fallback: 'homeassistant' },
  willTopic: { read: readTopic, fallback: undefined },
};

export function readDeviceSettings(saved: SavedSettings): DeviceSettings {
  return asSettings(saved, () => valuesOf(DEVICE_SETTINGS, saved));
}

/** One display's place on the broker. Nothing that a user names ever gets into a topic. */
export class Topics {
  readonly discovery: string;
  /** Home Assistant's own does not follow the discovery prefix, unless it is set to. */
  readonly births: string[];
  readonly availability: string;
  private readonly root: string;

  constructor({ baseTopic, discoveryPrefix }: DeviceSettings, deviceId: string) {
    this.root = `${baseTopic}/${deviceId}`;
    this.discovery = `${discoveryPrefix}/device/${deviceId}/config`;
    this.births = ['homeassistant/status', `${discoveryPrefix}/status`];
    this.availability = this.state('availability');
  }

  state(entity: string): string {
    return `${this.root}/${entity}`;
  }

  command(entity: string): string {
    return `${this.root}/${entity}/set`;
  }

  /** The entity that a command is for, if it is for this display. */
  entityOf(topic: string): string | undefined {
    const entity = topic.slice(this.root.length + 1, -'/set'.length);
    return topic === this.command(entity) ? entity : undefined;
  }
}
