import { asSettings, valuesOf, type SavedSettings, type SettingGroup } from '../../base/setting';
import { toToken, toWord } from '../../base/values/decode';
import {
  integerIn,
  listOf,
  name,
  objectOf,
  onOff,
  optional,
  type Reader,
} from '../../base/values/readers';
import { refuse } from '../../base/values/refuse';

export interface AdcSensor {
  channel: number;
  name?: string;
  unit?: string;
  precision?: number;
}

export interface DeviceSettings {
  deviceId?: string;
  baseTopic: string;
  discoveryPrefix: string;
  /** Where the broker says `offline` for this Node-RED when it is gone. */
  willTopic?: string;
  /** Home Assistant's own button events, and a discovery topic that no other device has. */
  standardNames: boolean;
  keyRepeats: boolean;
  notificationsWake: boolean;
  adcSensors: AdcSensor[];
  /** The device is taken out of Home Assistant. */
  withdrawn: boolean;
}

const DEVICE_ID = /^[\w-]{1,64}$/;
const TOPIC = /^[^+#$\p{Cc}][^+#\p{Cc}]*$/u;

const readDeviceId: Reader<string> = (value, field) => {
  const id = toToken(value) ?? '';
  return DEVICE_ID.test(id) ? id : refuse(field, value, 'letters a to z, digits, _ and -');
};

export const readTopic: Reader<string> = (value, field) => {
  const topic = toWord(value)?.replace(/\/+$/, '') ?? '';
  return TOPIC.test(topic) ? topic : refuse(field, value, 'an MQTT topic without + or #');
};

const MOST_ADC_CHANNELS = 6;

const readAdcSensor = objectOf<AdcSensor>({
  channel: integerIn(1, MOST_ADC_CHANNELS),
  name: optional(name),
  unit: optional(name),
  precision: optional(integerIn(0, 6)),
});

const readAdcSensors: Reader<AdcSensor[]> = (value, field) => {
  const sensors = listOf(readAdcSensor, MOST_ADC_CHANNELS)(value, field);
  sensors.forEach(({ channel }, index) => {
    if (sensors.findIndex((other) => other.channel === channel) < index)
      refuse(`${field}[${index + 1}].channel`, channel, 'a channel that no other line has');
  });
  return sensors;
};

export const DEVICE_SETTINGS: SettingGroup<DeviceSettings> = {
  deviceId: { read: readDeviceId, fallback: undefined },
  baseTopic: { read: readTopic, fallback: 'vfd' },
  discoveryPrefix: { read: readTopic, fallback: 'homeassistant' },
  willTopic: { read: readTopic, fallback: undefined },
  standardNames: { read: onOff, fallback: false },
  keyRepeats: { read: onOff, fallback: false },
  notificationsWake: { read: onOff, fallback: false },
  adcSensors: { read: readAdcSensors, fallback: [] },
  withdrawn: { read: onOff, fallback: false },
};

export function readDeviceSettings(saved: SavedSettings): DeviceSettings {
  return asSettings(saved, () => valuesOf(DEVICE_SETTINGS, saved));
}
