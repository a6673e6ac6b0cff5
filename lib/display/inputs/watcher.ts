import { Alarm, type Clock } from '../../base/clock';
import type { InputPins } from '../../chips/chip';
import type { Query } from '../../chips/driver';
import { STEADY_MS } from '../../links/fault-log';
import type { Link } from '../../links/link';
import type { RunningWatch, Watch, WatchReport } from '../../links/watch';
import type { ChipReader } from './chip-reader';
import { guarded } from './guarded';
import type { InputEvents } from './input-events';
import type { Poll } from './poll';
import type { InputSettings } from './settings';
import { adcWatch, isAdcPeriodic, switchWatch } from './watches';

const GAP =
  'The bridge had no room for more key presses and turns while its line was stalled, so some may be lost';

export interface WatcherContext {
  link: Link;
  clock: Clock;
  warn(warning: string): void;
  /** The chip does not answer, and the watches have ended. */
  onAbsent(): void;
}

/** Has the link's far end read a chip's inputs, and times the keys by that end's clock. */
export class Watcher {
  private switchWatch?: RunningWatch;
  private adcWatch?: RunningWatch;
  /** Made when a link first asks for them, since their masks take a decode for each bit. */
  private readonly watches: { switches?: Watch; adc?: Watch } = {};
  /** For an interval that is longer than a watch's period can be. */
  private readonly slowAdc: Alarm;
  /** Reports that were on their way at a `stop` are of an earlier run. */
  private run = 0;
  private hasHeard = false;
  private lastGapAt = -Infinity;
  private samples: number[] = [];

  constructor(
    private readonly pins: InputPins,
    private readonly settings: InputSettings,
    private readonly reader: ChipReader,
    private readonly events: InputEvents,
    private readonly context: WatcherContext,
  ) {
    this.slowAdc = new Alarm(context.clock, () => void this.reportSlowAdc());
  }

  get isWatching(): boolean {
    return this.switchWatch !== undefined;
  }

  /** Does nothing on a link that cannot watch. */
  start(): void {
    if (this.isWatching) return;
    const { link } = this.context;
    const { run, watches, reader, pins, settings } = this;
    const hearing = (query: Query<Poll>) => (report: WatchReport) => {
      if (run !== this.run) return;
      guarded(() => this.hear(query.decode(report.answer), report), this.context);
    };
    this.switchWatch = link.watch?.(
      (watches.switches ??= switchWatch(reader.switchPoll, pins, settings)),
      hearing(reader.switchPoll),
    );
    // Another chip may have taken the slot during a pause, and polls have another clock.
    if (!this.isWatching) return this.stop();
    if (!pins.adc) return;
    this.adcWatch = link.watch?.(
      (watches.adc ??= adcWatch(reader.adcPoll, settings)),
      hearing(reader.adcPoll),
    );
    const isSlow = settings.adcIntervalMs > 0 && !isAdcPeriodic(settings);
    if (!this.adcWatch) this.stop();
    else if (isSlow && !this.slowAdc.isSet) this.slowAdc.after(0);
  }

  /** For frames that no read may come between. */
  pause(): void {
    this.switchWatch?.end();
    this.adcWatch?.end();
    this.switchWatch = this.adcWatch = undefined;
  }

  stop(): void {
    this.pause();
    this.slowAdc.cancel();
    this.run++;
    this.hasHeard = false;
    this.samples = [];
  }

  async askSwitches(): Promise<void> {
    await this.switchWatch?.reportNow();
  }

  async readAdc(): Promise<number[]> {
    await this.adcWatch?.reportNow();
    return this.samples;
  }

  private async reportSlowAdc(): Promise<void> {
    this.slowAdc.after(this.settings.adcIntervalMs);
    this.events.adc.sample(await this.readAdc());
  }

  private warnOfGap(): void {
    const now = this.context.clock.now();
    if (now - this.lastGapAt >= STEADY_MS) this.context.warn(GAP);
    this.lastGapAt = now;
  }

  private hear(poll: Poll, { atMs, hasPower, followsGap }: WatchReport): void {
    const { keys, adc } = this.events;
    const trusted = this.reader.judge(poll, hasPower);
    if (!trusted) {
      this.stop();
      return this.context.onAbsent();
    }
    if (followsGap) this.warnOfGap();
    if (!this.hasHeard || followsGap) keys.changeClock(atMs);
    this.hasHeard = true;
    if (!poll.adc) keys.catchUp(atMs);
    // Only the watch of the switches would tell when a key comes up again.
    this.events.take(poll.adc ? { counts: trusted.counts } : trusted, atMs);
    this.samples = trusted.adc ?? this.samples;
    if (trusted.adc && isAdcPeriodic(this.settings)) adc.sample(trusted.adc);
  }
}
