import type { VfdError } from '../../base/errors';
import type { AdcReading, Emit, Key } from '../../base/events';
import type { InputPins } from '../../chips/chip';
import { ChipReader } from './chip-reader';
import { guarded } from './guarded';
import { InputEvents } from './input-events';
import type { Keys } from './keys';
import { Poller, type PollerContext } from './poller';
import type { InputSettings } from './settings';
import { Watcher } from './watcher';

export interface InputContext extends PollerContext {
  emit: Emit;
  warn(warning: string): void;
}

/** A chip's inputs: watched by the link where it can, and polled where it cannot or the chip has gone. */
export class InputReader {
  private readonly events: InputEvents;
  private readonly reader: ChipReader;
  private readonly poller: Poller;
  private readonly watcher: Watcher;
  private hasToldRefusal = false;

  constructor(
    pins: InputPins,
    settings: InputSettings,
    private readonly context: InputContext,
  ) {
    const emit: Emit = (event) => guarded(() => context.emit(event), context);
    const events = new InputEvents(pins, settings, emit);
    const reader = new ChipReader(pins, settings.powerCheck, context);
    this.events = events;
    this.reader = reader;
    this.poller = new Poller(reader, events, pins.adc ? settings.adcIntervalMs : 0, context);
    this.watcher = new Watcher(pins, settings, reader, events, {
      ...context,
      onAbsent: () => {
        this.stop();
        this.start();
      },
    });
  }

  get keys(): Keys {
    return this.events.keys;
  }

  /** A long write must then make room for `keepUp`. */
  get isPolled(): boolean {
    return !this.watcher.isWatching;
  }

  start(): void {
    const { refusal } = this;
    if (refusal) return this.doWithout(refusal);
    if (!this.context.presence.fault) this.watcher.start();
    if (this.watcher.isWatching) this.poller.stop();
    else this.poller.start();
  }

  /** No read comes by itself between the next frames. `start` ends that. */
  pause(): void {
    this.watcher.pause();
  }

  stop(): void {
    this.watcher.stop();
    this.poller.stop();
    this.reader.forget();
    this.keys.releaseAll(this.context.clock.now());
  }

  interrupted(): void {
    this.poller.interrupted();
  }

  keepUp(): Promise<void> {
    return this.poller.keepUp();
  }

  /** Resolves with the keys that are down. */
  async readSwitches(): Promise<Key[]> {
    await this.source.askSwitches();
    return this.keys.held;
  }

  async readAdc(): Promise<AdcReading[]> {
    return this.events.adc.readingsOf(await this.source.readAdc());
  }

  private get refusal(): VfdError | undefined {
    return this.context.link.refusalOf?.(this.reader.adcPoll.frames);
  }

  private doWithout(refusal: VfdError): void {
    const { presence } = this.context;
    if (!this.hasToldRefusal) this.context.warn(refusal.message);
    this.hasToldRefusal = true;
    // No poll will find the chip again, and until one did nothing would be written.
    if (presence.fault) presence.answered();
  }

  private get source(): Poller | Watcher {
    const { refusal } = this;
    if (refusal) throw refusal;
    return this.watcher.isWatching ? this.watcher : this.poller;
  }
}
