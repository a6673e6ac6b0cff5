import { Alarm, type Clock } from '../../base/clock';
import { unlessRefused } from '../../base/errors';
import type { Message } from '../../base/message';
import { isRecord } from '../../base/values/decode';
import { isBlank } from '../../base/values/readers';
import { refuse } from '../../base/values/refuse';
import { Acceleration } from './acceleration';
import { Gestures, type Gesture } from './gesture';
import { allItems, readValue, type Item, type Value } from './items';
import { Navigator, type ChosenValue, type MenuPage } from './navigator';
import { pageText } from './page-text';
import type { MenuSettings } from './settings';

const STATE_VERSION = 1;
// The screen outlasts the menu by this much, in case a deploy stops the menu while it is open.
const SPARE_SECONDS = 1;

export interface MenuOutlets {
  /** A payload for the display, and the page that it shows, if any. */
  show(payload: Message, page: MenuPage | undefined): void;
  choose(chosen: ChosenValue): void;
}

/** A menu with its values. It opens at the first gesture, and closes when left alone. */
export class Menu {
  private readonly values = new Map<string, Value>();
  private readonly itemsByTopic: Map<string, Item>;
  private readonly timeout: Alarm;
  private readonly gestures: Gestures;
  private readonly acceleration = new Acceleration();
  private navigator?: Navigator;
  private shownLabel?: string;

  constructor(
    private readonly settings: MenuSettings & { screen: string },
    private readonly clock: Clock,
    private readonly outlets: MenuOutlets,
    kept?: unknown,
  ) {
    const items = allItems(settings.items).filter(({ type }) => type !== 'submenu');
    // An action may share its topic with an item that shows the value, and that one reads it.
    items.sort((one, other) => Number(other.type === 'action') - Number(one.type === 'action'));
    this.itemsByTopic = new Map(items.map((item) => [item.topic, item]));
    this.timeout = new Alarm(clock, () => this.show(undefined));
    this.gestures = new Gestures(settings);
    this.restore(kept);
  }

  /** Messages that are for neither an item nor the controls pass by, as a remote sends many. */
  take(topic: unknown, payload: unknown): void {
    const item = typeof topic === 'string' ? this.itemsByTopic.get(topic) : undefined;
    if (item) {
      this.setValue(item, payload);
      if (this.navigator) this.show(this.navigator.page);
      return;
    }
    const gesture = this.gestures.take(topic, payload);
    if (gesture !== undefined) this.follow(gesture);
    else if (isBlank(topic) && !isRecord(payload)) {
      refuse('payload', payload, "up, down, enter or back, or an item's topic");
    }
  }

  state(): object {
    return { version: STATE_VERSION, values: [...this.values] };
  }

  close(): void {
    this.timeout.cancel();
  }

  private setValue(item: Item, payload: unknown): void {
    if (item.type === 'action') return;
    const value = readValue(item, payload);
    if (value === undefined) this.values.delete(item.topic);
    else this.values.set(item.topic, value);
  }

  private restore(kept: unknown): void {
    if (!isRecord(kept) || kept.version !== STATE_VERSION || !Array.isArray(kept.values)) return;
    for (const [topic, value] of kept.values.filter((entry) => Array.isArray(entry))) {
      this.offerValue(String(topic), value);
    }
  }

  /** It may be an action's payload, or be from before the item was edited, and then not fit. */
  private offerValue(topic: string, value: unknown): void {
    const item = this.itemsByTopic.get(topic);
    if (item) unlessRefused(() => this.setValue(item, value));
  }

  private follow(gesture: Gesture): void {
    const { items, backItem, timeout } = this.settings;
    if (!this.navigator && (gesture === 'back' || gesture === 0)) return;
    // The gesture that opens the menu does nothing else, since the user could not see it yet.
    const chosen = this.navigator?.follow(this.accelerated(gesture, this.navigator));
    this.navigator ??= new Navigator(items, this.values, backItem);
    if (chosen) {
      this.offerValue(chosen.topic, chosen.payload);
      this.outlets.choose(chosen);
    }
    this.timeout.after(timeout * 1000);
    this.show(this.navigator.page);
  }

  private accelerated(gesture: Gesture, { stepsInRange }: Navigator): Gesture {
    if (this.settings.acceleration && stepsInRange && typeof gesture === 'number') {
      return this.acceleration.stepsFor(gesture, stepsInRange, this.clock.now());
    }
    this.acceleration.reset();
    return gesture;
  }

  private show(page: MenuPage | undefined): void {
    const { screen, priority, timeout, rows } = this.settings;
    if (!page) {
      this.navigator = undefined;
      this.timeout.cancel();
      this.gestures.reset();
    }
    const shown = page && {
      ...pageText(page, rows),
      // Two items may be so alike that the display would go on scrolling, past the label.
      ...(page.label !== (this.shownLabel ?? page.label) && { rewind: true }),
      priority,
      ttl: timeout + SPARE_SECONDS,
      wake: true,
    };
    this.shownLabel = page?.label;
    this.outlets.show({ screen, ...(shown ?? { remove: true }) }, page);
  }
}
