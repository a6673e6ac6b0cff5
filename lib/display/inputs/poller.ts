import { Alarm } from '../../base/clock';
import { ChipReader, type ReaderContext } from './chip-reader';
import type { InputEvents } from './input-events';
import { ScanStopper } from './scan-stopper';

const IDLE_POLL_MS = 15;
// A turning knob fills the chip's 3-bit counter quickly.
const BUSY_POLL_MS = 5;
const BUSY_FOR_MS = 300;
const ABSENT_POLL_MS = 100;
const POWER_CHECK_MS = 1000;
// On a slow line a check takes long, and no key is read meanwhile.
const LEAST_WAITS_A_POWER_CHECK = 50;

export interface PollerContext extends ReaderContext {
  /** Runs a poll when the frames ahead of it are out. */
  inTurn(poll: () => Promise<unknown>): void;
}

type Task = 'readSwitches' | 'readAdc' | 'checkPower';

/** Decides when a chip's inputs are read, on a link that cannot watch them by itself. */
export class Poller {
  private readonly stopper = new ScanStopper();
  private readonly alarms: Record<Task, Alarm>;
  private readonly queued = new Set<Task>();
  private running = false;
  private lastActiveAt = -Infinity;

  constructor(
    private readonly reader: ChipReader,
    private readonly events: InputEvents,
    /** 0 is never. */
    private readonly adcIntervalMs: number,
    private readonly context: PollerContext,
  ) {
    const { clock } = context;
    const alarmFor = (task: Task): Alarm => new Alarm(clock, () => this.queue(task));
    this.alarms = {
      readSwitches: alarmFor('readSwitches'),
      readAdc: alarmFor('readAdc'),
      checkPower: alarmFor('checkPower'),
    };
  }

  start(): void {
    if (this.running) return;
    this.running = true;
    this.events.keys.changeClock(this.context.clock.now());
    this.queue('readSwitches');
    if (this.adcIntervalMs) this.queue('readAdc');
    if (this.reader.canCheckPower) this.alarms.checkPower.after(POWER_CHECK_MS);
  }

  stop(): void {
    this.running = false;
    for (const alarm of Object.values(this.alarms)) alarm.cancel();
  }

  interrupted(): void {
    // A loose INT wire is pulled high too.
    if (!this.context.presence.fault) this.queue('readSwitches');
  }

  /** For whoever holds the link for long: reads now, unless INT says that nothing has moved. */
  async keepUp(): Promise<void> {
    const { link, presence } = this.context;
    if (this.running && !presence.fault && link.interrupt !== false) await this.readSwitches();
  }

  async readSwitches(): Promise<void> {
    await this.poll(false);
  }

  /** For `read`, which must not take a chip without power for one with no key down. */
  async askSwitches(): Promise<void> {
    await this.poll(false);
    if (!this.context.presence.fault) await this.hasPower();
  }

  async readAdc(): Promise<number[]> {
    const { adcIntervalMs } = this;
    const samples = await this.poll(true);
    const reports = this.running && adcIntervalMs > 0;
    if (reports) this.alarms.readAdc.after(adcIntervalMs);
    if (!samples) return [];
    if ((!reports || this.events.adc.hasNews(samples)) && !(await this.hasPower())) return [];
    if (reports && this.running) this.events.adc.sample(samples);
    return samples;
  }

  /** Resolves with the ADC's samples, if they were asked for and can be trusted. */
  private async poll(withAdc: boolean): Promise<number[] | undefined> {
    const { link, clock, presence } = this.context;
    const stops = this.stopper.isDue;
    const trusted = await this.reader.poll(withAdc, stops);
    if (!this.running) return undefined;
    const now = clock.now();
    if (!trusted) this.events.keys.releaseAll(now);
    else if (this.events.take(trusted, now)) this.lastActiveAt = now;
    this.stopper.polled(link.interrupt, !presence.fault && !this.isBusy);
    // A key that was pressed just before a stop raises no INT.
    const isUrgent = stops || this.stopper.isDue;
    const nextAt = Math.min(now + (isUrgent ? 0 : this.pollDelay()), this.events.keys.nextSampleAt);
    this.alarms.readSwitches.at(nextAt);
    return trusted?.adc;
  }

  private get isBusy(): boolean {
    return this.context.clock.now() < this.lastActiveAt + BUSY_FOR_MS;
  }

  private pollDelay(): number {
    const { link, presence } = this.context;
    if (presence.fault) return ABSENT_POLL_MS;
    if (this.reader.needsAnother || this.events.keys.hasHandOn) return BUSY_POLL_MS;
    if (link.interrupt === false) return Infinity;
    return this.isBusy ? BUSY_POLL_MS : IDLE_POLL_MS;
  }

  private async checkPower(): Promise<void> {
    if (!this.isBusy && !this.context.presence.fault) await this.hasPower();
    const waitMs = Math.max(POWER_CHECK_MS, this.reader.powerCheckMs * LEAST_WAITS_A_POWER_CHECK);
    if (this.running) this.alarms.checkPower.after(waitMs);
  }

  private async hasPower(): Promise<boolean> {
    const hasPower = await this.reader.hasPower();
    if (!hasPower && this.running) this.alarms.readSwitches.after(ABSENT_POLL_MS);
    return hasPower;
  }

  private queue(task: Task): void {
    if (!this.running || this.queued.has(task)) return;
    this.queued.add(task);
    this.context.inTurn(async () => {
      this.queued.delete(task);
      if (this.running) await this[task]();
    });
  }
}
