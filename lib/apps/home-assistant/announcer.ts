import { Alarm, type Clock } from '../../base/clock';
import type { BrokerConnection } from './connection';
import {
  discoveryOf,
  ghostsOf,
  MIGRATION,
  platformsOf,
  type Description,
  type Platforms,
} from './discovery';
import { hasRetainedState } from './entities';
import { MOST_FORMER_PLACES, type Announced, type FormerPlace } from './kept';
import type { Publisher } from './publisher';
import { Topics } from './topics';

// Home Assistant adds and removes entities in the background, and each step must have ended.
const STEP_MS = 2000;
// Home Assistant warns of an empty message that finds nothing to remove.
const PLACEHOLDER: Platforms = { moved: 'button' };

export interface BrokerFacts {
  connection: Pick<BrokerConnection, 'isUp' | 'isKnownToBeDown'>;
  /** Whether a running device, this one included, has this root or discovery topic. */
  isInUse(topic: string): boolean;
  onChange(): void;
}

const without = (platforms: Platforms, others: Platforms): Platforms =>
  Object.fromEntries(Object.entries(platforms).filter(([id]) => !Object.hasOwn(others, id)));

/** Keeps the discovery message true, and takes away all that earlier ones have left. */
export class Announcer {
  private description?: Description;
  private entities: Platforms;
  private gone: Platforms;
  private formerPlaces: FormerPlace[];
  private steps: (() => void)[] = [];
  private showsGhosts = false;
  /** Whether the broker was there at each step so far. */
  private wasHeard?: boolean;
  /** Two messages with the same unique ids must never stand together. */
  private waitsForTwin: boolean;
  private readonly alarm: Alarm;

  /** Without `topics`, the device is withdrawn. */
  constructor(
    private readonly topics: Topics | undefined,
    { place, entities, gone, formerPlaces }: Announced,
    private readonly publisher: Publisher,
    clock: Clock,
    private readonly broker: BrokerFacts,
  ) {
    const before = place && new Topics(place);
    const isMoved = before?.discovery !== topics?.discovery || before?.root !== topics?.root;
    const left = place && isMoved ? [{ place, entities: { ...gone, ...entities } }] : [];
    const keepsId = place?.id === topics?.place.id;
    this.entities = keepsId ? entities : {};
    this.gone = keepsId ? gone : {};
    this.formerPlaces = [...formerPlaces, ...left].slice(-MOST_FORMER_PLACES);
    this.waitsForTwin = this.formerPlaces.some((former) => this.isTwin(former));
    this.alarm = new Alarm(clock, () => this.step());
  }

  get announced(): Announced {
    const { topics, entities, gone, formerPlaces } = this;
    return { place: topics?.place, entities, gone, formerPlaces };
  }

  describe(description: Description): void {
    const entities = platformsOf(description.entities);
    if (!this.topics) return this.assumeAnnounced(entities);
    const hasLost = Object.keys(without(this.entities, entities)).length > 0;
    this.description = description;
    this.gone = without({ ...this.gone, ...this.entities }, entities);
    this.entities = entities;
    this.announce();
    if (hasLost && this.steps.length === 0) this.run([() => this.clearStates([])], STEP_MS);
  }

  /** For each connection, since `mqtt out` drops what comes before. */
  sweep(): void {
    if (this.steps.length && this.wasHeard) return;
    const due = this.formerPlaces.filter(({ isSwept }) => !isSwept);
    this.run([...this.migrationFrom(due), () => this.remove(due), () => this.clearStates(due)]);
  }

  /** A Home Assistant that has just started may have missed any removal. */
  sweepAfterBirth(): void {
    const [due, gone] = [this.formerPlaces, this.gone];
    const unswept = due.filter((former) => !former.isSwept || !this.hasSameId(former));
    const forget = (): void => {
      this.clearStates(due);
      this.formerPlaces = [];
      this.gone = without(this.gone, gone);
      this.announce();
    };
    const showGhosts = (): void => this.showGhosts(due);
    this.run([...this.migrationFrom(due), showGhosts, () => this.remove(unswept), forget]);
  }

  close(): void {
    this.alarm.cancel();
  }

  private run(steps: (() => void)[], afterMs = 0): void {
    this.steps = steps;
    this.wasHeard = undefined;
    this.alarm.after(afterMs);
  }

  private step(): void {
    this.wasHeard = this.wasHeard !== false && this.broker.connection.isUp;
    this.steps.shift()?.();
    if (this.steps.length) this.alarm.after(STEP_MS);
    this.broker.onChange();
  }

  /** For a withdrawn device that does not remember what it had. */
  private assumeAnnounced(entities: Platforms): void {
    for (const former of this.formerPlaces)
      if (Object.keys(former.entities).length === 0) former.entities = entities;
  }

  private hasSameId({ place }: FormerPlace): boolean {
    return place.id === this.topics?.place.id;
  }

  /** The same entities for the same Home Assistant, under the other discovery topic. */
  private isTwin(former: FormerPlace): boolean {
    const { discoveryPrefix, standardNames } = former.place;
    const own = this.topics?.place;
    const isBeside =
      discoveryPrefix === own?.discoveryPrefix && standardNames !== own.standardNames;
    return this.hasSameId(former) && isBeside && !former.isSwept;
  }

  /** To remove a twin's entities and add them again would lose what hangs on them. */
  private migrationFrom(due: FormerPlace[]): (() => void)[] {
    const twin = due.find((former) => this.isTwin(former));
    if (!twin) return [];
    const topics = new Topics(twin.place);
    const leave = (message: string): void => {
      if (!this.broker.isInUse(topics.discovery)) this.publisher.leave(topics.discovery, message);
    };
    const unload = (): void => {
      // The next connection starts over.
      if (this.broker.connection.isKnownToBeDown) this.steps = [];
      else leave(MIGRATION);
    };
    const takeOver = (): void => {
      this.waitsForTwin = false;
      // Entities that went with the same deploy were only unloaded too.
      this.showsGhosts = true;
      this.announce();
      const entities = ghostsOf(PLACEHOLDER, topics);
      leave(discoveryOf({ ...this.description, entities }, topics, {}));
    };
    return [unload, takeOver];
  }

  private announce(): void {
    const { description, topics, gone } = this;
    if (!description || !topics || this.waitsForTwin) return;
    const entities = [...description.entities, ...ghostsOf(this.showsGhosts ? gone : {}, topics)];
    this.publisher.set(topics.discovery, discoveryOf({ ...description, entities }, topics, gone));
  }

  private showGhosts(due: FormerPlace[]): void {
    this.showsGhosts = true;
    this.announce();
    for (const { place, entities } of due.filter((former) => !this.hasSameId(former))) {
      const topics = new Topics(place);
      const message = discoveryOf({ entities: ghostsOf(entities, topics) }, topics, {});
      if (!this.broker.isInUse(topics.root)) this.publisher.leave(topics.discovery, message);
    }
  }

  private remove(due: FormerPlace[]): void {
    this.showsGhosts = false;
    this.announce();
    for (const { place } of due) {
      const { root, availability, discovery } = new Topics(place);
      if (!this.broker.isInUse(root)) this.publisher.leave(availability, 'offline');
      if (!this.broker.isInUse(discovery)) this.publisher.leave(discovery, '');
    }
  }

  /** An entity that is still there would take an empty message for a state. */
  private clearStates(due: FormerPlace[]): void {
    const clear = (platforms: Platforms, topics: Topics): void => {
      for (const [id, platform] of Object.entries(platforms))
        if (hasRetainedState(platform)) this.publisher.leave(topics.state(id), '');
    };
    if (this.topics) clear(this.gone, this.topics);
    for (const former of due) {
      const topics = new Topics(former.place);
      former.isSwept ||= this.wasHeard;
      if (this.broker.isInUse(topics.root)) continue;
      clear(former.entities, topics);
      if (!this.topics) this.publisher.leave(topics.availability, '');
    }
  }
}
