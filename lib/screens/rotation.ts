import type { ScreenEvent } from '../events';
import type { Entry, Playlist } from './playlist';
import { EMPTY_SCREEN } from './screen';
import type { Stage } from './stage';

/** Decides what is on the stage: a notification, or else the highest screens in turn. */
export class Rotation {
  showing?: Entry;
  /** The screen whose turn it is, even while a notification covers it. */
  private turn?: Entry;
  private shownAt = 0;

  constructor(
    private readonly playlist: Playlist,
    private readonly stage: Stage,
  ) {}

  get isNotifying(): boolean {
    return this.showing !== undefined && this.showing === this.playlist.notifications[0];
  }

  get nextChangeAt(): number {
    const { playlist, stage } = this;
    const mustEnd = !stage.isMoving && (this.isNotifying || this.highest().length > 1);
    return Math.min(playlist.nextExpiryAt, stage.nextStepAt, mustEnd ? this.endsAt : Infinity);
  }

  /** Among its equals, this one's turn comes now. */
  bringForward(entry: Entry, now: number): void {
    if (!this.highest().includes(entry)) return;
    this.turn = entry;
    if (!this.isNotifying) this.shownAt = now;
  }

  /** Moves everything on to this moment, and tells what happened. */
  advance(now: number): ScreenEvent[] {
    const { playlist, stage, showing: before } = this;
    const events = playlist.expire(now);
    if (before && before === this.choose()) {
      stage.show(before.screen, now);
      const hasPassed = stage.advance(now);
      if (hasPassed) events.push({ name: before.name, event: 'scrolled' });
      if (now >= this.endsAt && (hasPassed || !stage.isMoving)) this.endTurn();
    }

    this.showing = this.choose();
    if (this.showing !== before) {
      if (before) events.push({ name: before.name, event: 'hidden' });
      if (this.showing) events.push({ name: this.showing.name, event: 'shown' });
      this.shownAt = now;
      stage.clear();
    }
    stage.show(this.showing?.screen ?? EMPTY_SCREEN, now);
    return events;
  }

  private get endsAt(): number {
    return this.shownAt + (this.showing?.duration ?? Infinity) * 1000;
  }

  /** An emptied screen takes no turn. */
  private highest(): Entry[] {
    const present = this.playlist.screens.filter(({ screen }) => screen.regions.length > 0);
    const top = Math.max(...present.map(({ priority }) => priority));
    return present.filter(({ priority }) => priority === top);
  }

  private choose(): Entry | undefined {
    const highest = this.highest();
    if (!this.turn || !highest.includes(this.turn)) this.turn = highest.at(0);
    return this.playlist.notifications.at(0) ?? this.turn;
  }

  private endTurn(): void {
    if (this.isNotifying) {
      this.playlist.notifications.shift();
    } else if (this.turn) {
      const highest = this.highest();
      this.turn = highest[(highest.indexOf(this.turn) + 1) % highest.length];
    }
  }
}
