import { VERSION } from '../../base/version';
import { topicsOf, type Entity } from './entities';
import type { DeviceAbilities } from './panel-facts';
import type { Topics } from './topics';

/** Each entity's platform, by its id. */
export type Platforms = Record<string, string>;

/** What a discovery message says of a device. */
export interface Description {
  abilities?: Pick<DeviceAbilities, 'name' | 'maker'>;
  name?: string;
  willTopic?: string;
  entities: Entity[];
}

export function platformsOf(entities: Entity[]): Platforms {
  return Object.fromEntries(entities.map(([id, { platform }]) => [id, platform]));
}

/**
 * Home Assistant removes only what it has discovered since it started. These entities, which are
 * never available, let it discover what it is then told to remove.
 */
export function ghostsOf(platforms: Platforms, topics: Topics): Entity[] {
  return Object.entries(platforms).map(([id, platform]) => [
    id,
    {
      platform,
      availability: [{ topic: topics.state('never') }],
      ...(platform === 'event' && { event_types: ['none'] }),
      ...(platform === 'light' && { schema: 'json' }),
    },
  ]);
}

/** Unloads a topic's entities, and keeps all that a user has set for them. */
export const MIGRATION = JSON.stringify({ migrate_discovery: true });

const usualNameOf = (model: string): string =>
  /display$/i.test(model) ? model : `${model} display`;

/** The device discovery message. An entity is removed by its bare platform. */
export function discoveryOf(description: Description, topics: Topics, removed: Platforms): string {
  const { abilities, willTopic, entities } = description;
  const { name = abilities && usualNameOf(abilities.name) } = description;
  const device = `vfd_${topics.place.id}`;
  const removals = Object.entries(removed).map(([id, platform]): Entity => [id, { platform }]);
  const components = entities.map(([id, config]): Entity => [
    id,
    { ...config, ...topicsOf(id, config.platform, topics), unique_id: `${device}_${id}` },
  ]);
  return JSON.stringify({
    device: {
      identifiers: [device],
      name,
      manufacturer: abilities?.maker,
      model: abilities?.name,
      sw_version: VERSION,
    },
    origin: { name: 'node-red-vfd', sw_version: VERSION },
    availability: [topics.availability, willTopic].flatMap((topic) => (topic ? [{ topic }] : [])),
    availability_mode: 'all',
    components: Object.fromEntries([...removals, ...components]),
  });
}
