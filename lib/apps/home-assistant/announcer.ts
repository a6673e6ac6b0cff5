import type { Clock } from '../../base/clock';
import type { BrokerConnection } from './connection';
import { discoveryOf, ghostsOf, platformsOf, type Description, type Platforms } from './discovery';
import { MOST_FORMER_PLACES, type Announced, type FormerPlace } from './kept';
import { PacedSteps } from './paced-steps';
import type { Publisher } from './publisher';
import { Sweeper } from './sweeper';
import { Topics } from './topics';

export interface BrokerFacts {
  connection: Pick<BrokerConnection, 'isUp' | 'isKnownToBeDown'>;
  /** Whether a running device, this one included, has this root or discovery topic. */
  isInUse(topic: string): boolean;
  onChange(): void;
}

const without = (platforms: Platforms, others: Platforms): Platforms =>
  Object.fromEntries(Object.entries(platforms).filter(([id]) => !Object.hasOwn(others, id)));

/** Keeps the discovery message true, and decides when what earlier ones have left is taken away. */
export class Announcer {
  private description?: Description;
  private entities: Platforms;
  private gone: Platforms;
  private formerPlaces: FormerPlace[];
  private showsGhosts = false;
  /** Two messages with the same unique ids must never stand together. */
  private waitsForTwin: boolean;
  private readonly steps: PacedSteps;
  private readonly sweeper: Sweeper;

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
    this.steps = new PacedSteps(clock, () => broker.connection.isUp, broker.onChange);
    this.sweeper = new Sweeper(publisher, broker.isInUse);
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
    if (hasLost && !this.steps.areUnderWay) this.steps.runAfterPause(() => this.clearStates([]));
  }

  /** For each connection, since `mqtt out` drops what comes before. */
  sweep(): void {
    if (this.steps.areUnderWay && this.steps.wereHeard) return;
    const due = this.formerPlaces.filter(({ isSwept }) => !isSwept);
    this.steps.run([
      ...this.migrationFrom(due),
      () => this.remove(due),
      () => this.clearStates(due),
    ]);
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
    this.steps.run([...this.migrationFrom(due), showGhosts, () => this.remove(unswept), forget]);
  }

  close(): void {
    this.steps.close();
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
    const unload = (): void => {
      // The next connection starts over.
      if (this.broker.connection.isKnownToBeDown) this.steps.dropTheRest();
      else this.sweeper.unload(twin);
    };
    const takeOver = (): void => {
      this.waitsForTwin = false;
      // Entities that went with the same deploy were only unloaded too.
      this.showsGhosts = true;
      this.announce();
      this.sweeper.leavePlaceholder(twin, this.description);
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
    for (const former of due) if (!this.hasSameId(former)) this.sweeper.showGhosts(former);
  }

  private remove(due: FormerPlace[]): void {
    this.showsGhosts = false;
    this.announce();
    for (const former of due) this.sweeper.remove(former);
  }

  private clearStates(due: FormerPlace[]): void {
    if (this.topics) this.sweeper.clearStates(this.gone, this.topics);
    for (const former of due) {
      former.isSwept ||= this.steps.wereHeard;
      this.sweeper.clearPlace(former, !this.topics);
    }
  }
}
