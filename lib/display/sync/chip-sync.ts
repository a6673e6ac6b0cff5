import { Alarm, type Clock } from '../../base/clock';
import { messageOf, VfdError } from '../../base/errors';
import type { AdcReading, Emit, Key } from '../../base/events';
import type { Frame } from '../../base/frame';
import { checkLimit } from '../../base/limits';
import { refuseUnsupported } from '../../base/values/refuse';
import type { RamContents } from '../../chips/chip';
import { clockFrames } from '../../chips/emulation/clock-frame';
import type { Emulator } from '../../chips/emulator';
import type { Board } from '../../glass/board';
import type { ProbeImage } from '../../glass/probe';
import type { ClockedClient } from '../../links/clocked/client';
import type { Connect, Link } from '../../links/link';
import { InputReader } from '../inputs/input-reader';
import { simulateInputs } from '../inputs/simulate';
import type { Readable, Simulation } from '../messages/update';
import type { Settings } from '../settings';
import type { Picture } from '../wanted';
import { ChipTracker } from './chip-tracker';
import { JobQueue } from './job-queue';
import { Writer } from './writer';

// Whoever asked for a probe may have closed their browser.
const PROBE_LASTS_MS = 5 * 60_000;

/** What a `ChipSync` asks of its display, and tells it. */
export interface SyncOwner {
  picture(): Picture;
  ports(): number;
  emit: Emit;
  warn(warning: string): void;
  onViolation(violation: string): void;
  /** The glass may have changed. */
  onWritten(frames: readonly Frame[]): void;
  onLinkChange(): void;
}

/** Keeps one chip in step over its link: set-up, changes, refreshes and input polls, in order. */
export class ChipSync {
  readonly emulator: Emulator;
  readonly link: Link;
  private readonly queue: JobQueue;
  private readonly tracker: ChipTracker;
  private readonly writer: Writer;
  private readonly inputs?: InputReader;
  private readonly refresher: Alarm;
  private readonly probeEnd: Alarm;
  private isAsleep = false;
  private closed = false;

  constructor(
    private readonly board: Board<Settings>,
    connect: Connect<ClockedClient>,
    clock: Clock,
    private readonly owner: SyncOwner,
  ) {
    const { chip, settings } = board;
    this.emulator = chip.createEmulator(
      (violation) => owner.onViolation(violation),
      settings.forChip,
    );
    this.link = connect({
      bus: chip.bus,
      pins: settings.pins,
      emulator: this.emulator,
      emulate: (frames) => clockFrames(this.emulator, chip.bus.msbFirst, frames),
      hasEncoders: Boolean(chip.inputs?.encoders),
      mayReset: () => this.tracker.ports === (chip.ports?.afterReset ?? 0),
      onChange: () => this.linkChanged(),
      onInterrupt: () => this.inputs?.interrupted(),
    });
    this.queue = new JobQueue(clock);
    this.tracker = new ChipTracker(board, owner.ports(), (warning) => owner.warn(warning));
    this.writer = new Writer({
      link: this.link,
      queue: this.queue,
      tracker: this.tracker,
      picture: () => owner.picture(),
      isAsleep: () => this.isAsleep,
      keepUp: chip.inputs && (() => this.inputs?.keepUp()),
      onWritten: (frames) => this.written(frames),
    });
    this.inputs =
      chip.inputs &&
      new InputReader(chip.inputs, settings.inputs, {
        link: this.link,
        clock,
        emit: owner.emit,
        inTurn: (poll) => this.unattended(this.queue.add(poll)),
      });
    this.refresher = new Alarm(clock, () => this.refreshInTime());
    this.probeEnd = new Alarm(clock, () => this.unattended(this.showProbe(undefined)));
    this.scheduleRefresh();
  }

  checkRoomFor(field: string, writes: number): void {
    checkLimit(field, this.queue.weight + writes, 'waiting port or raw writes');
  }

  draw(isPortWrite = false): Promise<void> {
    return this.writer.draw(this.owner.ports(), isPortWrite);
  }

  /** For changes that no message is waiting for. */
  redraw(): void {
    if (!this.closed) this.unattended(this.draw());
  }

  rewriteNext(): void {
    this.tracker.rewriteNext();
  }

  showProbe(probe: ProbeImage | undefined): Promise<void> {
    this.probeEnd.after(probe ? PROBE_LASTS_MS : Infinity);
    this.tracker.showProbe(probe);
    return this.draw();
  }

  writeRaw(frames: readonly Frame[]): Promise<void> {
    return this.writer.writeRaw(frames);
  }

  simulate(simulation: Simulation): Promise<void> {
    return this.queue.add(async () => {
      if (simulation.powerCycle) {
        this.emulator.powerCycle();
        this.written([]);
      }
      await simulateInputs(simulation, this.emulator, this.isAsleep ? undefined : this.inputs);
    }, 1);
  }

  /** Runs when every earlier change is on the glass. */
  inTurn<T>(run: () => T): Promise<T> {
    return this.queue.add(() => Promise.resolve(run()), 1);
  }

  read(what: Exclude<Readable, 'panel'>): Promise<Key[] | AdcReading[] | RamContents | undefined> {
    return this.queue.add(async () => {
      if (this.isAsleep) refuseUnsupported('read', what, 'the chip is in standby');
      if (what === 'keys') return this.inputs?.readSwitches();
      if (what === 'adc') return this.inputs?.readAdc();
      const { ram } = this.board.chip;
      return ram?.decode(await this.link.transfer(ram.frames));
    }, 1);
  }

  /** Writes that wait still go out. */
  async close(): Promise<void> {
    this.closed = true;
    this.refresher.cancel();
    this.probeEnd.cancel();
    this.inputs?.stop();
    await this.queue.drain();
    await this.link.close();
  }

  private written(frames: readonly Frame[]): void {
    if (this.board.chip.modes.includes('standby')) {
      this.isAsleep = this.emulator.glass().mode === 'standby';
    }
    // A poll would wake a sleeping chip.
    if (this.isAsleep) this.inputs?.stop();
    else if (!this.closed && !this.link.fault) this.inputs?.start();
    this.owner.onWritten(frames);
  }

  private linkChanged(): void {
    this.tracker.setUpNext();
    this.inputs?.stop();
    if (!this.link.fault) this.redraw();
    this.owner.onLinkChange();
  }

  private scheduleRefresh(): void {
    const { refresh } = this.board.settings;
    if (refresh) this.refresher.after(refresh * 1000);
  }

  private refreshInTime(): void {
    this.scheduleRefresh();
    this.rewriteNext();
    this.redraw();
  }

  private unattended(work: Promise<unknown>): void {
    work.catch((error: unknown) => {
      // A link's fault is reported once, where it arises.
      if (!(error instanceof VfdError)) this.owner.warn(messageOf(error));
    });
  }
}
