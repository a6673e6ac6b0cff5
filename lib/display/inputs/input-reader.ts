import { Alarm, type Clock } from '../../base/clock';
import type { AdcReading, Emit, Key } from '../../base/events';
import type { InputPins, SwitchSample } from '../../chips/chip';
import type { Link } from '../../links/link';
import { Adc } from './adc';
import { Encoders } from './encoders';
import { Keys } from './keys';
import type { InputSettings } from './settings';

const IDLE_POLL_MS = 15;
// A turning knob fills the chip's 3-bit counter quickly.
const BUSY_POLL_MS = 5;
const BUSY_FOR_MS = 300;
// The datasheets say that a scan may need to be stopped twice.
const STOPS_AFTER_A_CHANGE = 2;

export interface InputContext {
  link: Link;
  clock: Clock;
  emit: Emit;
  /** Runs a poll when the frames ahead of it are out. */
  inTurn(poll: () => Promise<unknown>): void;
}

/** Decides when a chip's inputs are read, and turns what it reads into events. */
export class InputReader {
  private readonly keys: Keys;
  private readonly encoders: Encoders;
  private readonly adc: Adc;
  private readonly switchAlarm: Alarm;
  private readonly adcAlarm: Alarm;
  private readonly queued = new Set<'readSwitches' | 'readAdc'>();
  private running = false;
  private lastKeys: readonly boolean[] = [];
  private lastChangeAt = -Infinity;
  private stopsOwed = 0;

  constructor(
    private readonly pins: InputPins,
    private readonly settings: InputSettings,
    private readonly context: InputContext,
  ) {
    const { clock, emit } = context;
    this.keys = new Keys(pins, settings, emit);
    this.encoders = new Encoders(pins.encoders, settings.countsPerDetent, emit);
    this.adc = new Adc(settings, emit);
    this.switchAlarm = new Alarm(clock, () => this.queue('readSwitches'));
    this.adcAlarm = new Alarm(clock, () => this.queue('readAdc'));
  }

  start(): void {
    if (this.running) return;
    this.running = true;
    this.queue('readSwitches');
    if (this.pins.adc && this.settings.adcIntervalMs) this.queue('readAdc');
  }

  stop(): void {
    this.running = false;
    this.switchAlarm.cancel();
    this.adcAlarm.cancel();
    this.keys.releaseAll(this.context.clock.now());
  }

  interrupted(): void {
    this.queue('readSwitches');
  }

  /** For whoever holds the link for long: reads now, unless INT says that nothing has moved. */
  async keepUp(): Promise<void> {
    if (this.running && this.context.link.interrupt !== false) await this.readSwitches();
  }

  /** Resolves with the keys that are down. */
  async readSwitches(): Promise<Key[]> {
    const { link, clock } = this.context;
    const { stopScan, switches } = this.pins;
    // Stopping first means that a change during the read raises INT again. A scan is stopped only
    // when one is known to run, because a stop could cut short the scan of a new press.
    const stop = link.interrupt ?? this.stopsOwed > 0;
    if (stop) this.stopsOwed = Math.max(0, this.stopsOwed - 1);
    const answer = await link.transfer(stop ? [stopScan, ...switches.frames] : switches.frames);
    if (!this.running) return [];
    this.take(switches.decode(answer));
    this.switchAlarm.at(Math.min(clock.now() + this.pollDelay(), this.keys.nextSampleAt));
    return this.keys.held;
  }

  async readAdc(): Promise<AdcReading[]> {
    const query = this.pins.adc;
    if (!query) return [];
    const samples = query.decode(await this.context.link.transfer(query.frames));
    if (this.running && this.settings.adcIntervalMs) {
      this.adc.sample(samples);
      this.adcAlarm.after(this.settings.adcIntervalMs);
    }
    return this.adc.readingsOf(samples);
  }

  private take({ keys, encoders }: SwitchSample): void {
    const now = this.context.clock.now();
    const keyMoved = keys.some((down, index) => down !== (this.lastKeys[index] ?? false));
    if (keyMoved || encoders.some(({ counts }) => counts !== 0)) {
      this.lastChangeAt = now;
      this.stopsOwed = STOPS_AFTER_A_CHANGE;
    }
    this.lastKeys = keys;
    this.keys.sample(keys, now);
    this.encoders.sample(encoders);
  }

  private pollDelay(): number {
    const { link, clock } = this.context;
    if (link.interrupt === false) return Infinity;
    return clock.now() < this.lastChangeAt + BUSY_FOR_MS ? BUSY_POLL_MS : IDLE_POLL_MS;
  }

  private queue(read: 'readSwitches' | 'readAdc'): void {
    if (!this.running || this.queued.has(read)) return;
    this.queued.add(read);
    this.context.inTurn(async () => {
      this.queued.delete(read);
      if (this.running) await this[read]();
    });
  }
}
