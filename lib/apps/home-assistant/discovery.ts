import type { Key } from '../../base/events';
import { times } from '../../base/lists';
import { usualKeyName } from '../../display/inputs/keys';
import type { DeviceAbilities } from './panel-facts';
import type { Topics } from './settings';

/** The most that a state may have in Home Assistant. */
export const LONGEST_STATE = 255;
export const KEY_ACTIONS = ['down', 'up', 'hold', 'repeat'] as const;

export interface Identity {
  id: string;
  name?: string;
  willTopic?: string;
}

type Entity = [id: string, config: Record<string, unknown>];

/** Only a key with a name of its own has an entity of its own: most of the 30 are not wired. */
export function keyEntity({ row, column, name }: Key): string | undefined {
  return name === usualKeyName(row, column) ? undefined : `key_${row}_${column}`;
}

function entitiesOf(abilities: DeviceAbilities, topics: Topics): Entity[] {
  const { rows, dims, ports, keys, encoders, adcChannels } = abilities;
  const { wiredEncoders = times(encoders, (index) => index + 1) } = abilities;
  const reporting = (id: string, config: object): Entity => [
    id,
    { ...config, state_topic: topics.state(id) },
  ];
  const settable = (id: string, config: object): Entity =>
    reporting(id, { ...config, command_topic: topics.command(id) });
  const button = { platform: 'event', device_class: 'button', event_types: KEY_ACTIONS };
  const turns = {
    platform: 'event',
    icon: 'mdi:knob',
    event_types: ['clockwise', 'counterclockwise'],
  };
  return [
    ...times(rows, (row) =>
      settable(`row_${row + 1}`, {
        platform: 'text',
        name: rows > 1 ? `Row ${row + 1}` : 'Text',
        max: LONGEST_STATE,
      }),
    ),
    [
      'notify',
      { platform: 'notify', name: 'Notification', command_topic: topics.command('notify') },
    ],
    settable('light', {
      platform: 'light',
      name: 'Light',
      schema: 'json',
      supported_color_modes: [dims ? 'brightness' : 'onoff'],
      ...(dims && { brightness_scale: 100 }),
      flash: false,
      transition: false,
    }),
    ...ports.map((name, bit) =>
      settable(`port_${bit + 1}`, { platform: 'switch', name: `Port ${name}` }),
    ),
    ...(keys.length ? [reporting('keys', { ...button, name: 'Any key' })] : []),
    ...keys.flatMap((key) => {
      const id = keyEntity(key);
      return id ? [reporting(id, { ...button, name: `Key ${key.name}` })] : [];
    }),
    ...wiredEncoders.map((encoder) =>
      reporting(`encoder_${encoder}`, { ...turns, name: `Knob ${encoder}` }),
    ),
    ...adcChannels.map((channel) =>
      reporting(`adc_${channel}`, {
        platform: 'sensor',
        name: `ADC ${channel}`,
        state_class: 'measurement',
      }),
    ),
  ];
}

/** Each entity's platform, by its id. */
export type Platforms = Record<string, unknown>;

export function platformsOf(abilities: DeviceAbilities, topics: Topics): Platforms {
  return Object.fromEntries(
    entitiesOf(abilities, topics).map(([id, { platform }]) => [id, platform]),
  );
}

/** The device discovery message. An entity that was there before is removed by its bare platform. */
export function discoveryOf(
  abilities: DeviceAbilities,
  identity: Identity,
  topics: Topics,
  before: Platforms,
): object {
  const removals = Object.entries(before).map(([entity, platform]): Entity => [
    entity,
    { platform },
  ]);
  const { id, name = `${abilities.name} display`, willTopic } = identity;
  const components = entitiesOf(abilities, topics).map(([entity, config]): Entity => [
    entity,
    { ...config, unique_id: `vfd_${id}_${entity}` },
  ]);
  return {
    device: { identifiers: [`vfd_${id}`], name, model: abilities.name },
    origin: { name: 'node-red-vfd' },
    availability: [topics.availability, ...(willTopic ? [willTopic] : [])].map((topic) => ({
      topic,
    })),
    availability_mode: 'all',
    components: Object.fromEntries([...removals, ...components]),
  };
}
