import type { VfdError } from '../../base/errors';
import { byteFrame, readFrame, type Frame } from '../../base/frame';
import type { ClockedClient } from '../clocked/client';
import { CLOSED, CONNECTING, type Link } from '../link';
import type { RunningWatch, Watch, WatchReport } from '../watch';
import { faults } from './faults';
import { REPLY } from './protocol/replies';
import {
  batchOf,
  configuration,
  deselectedConfiguration,
  pauseStep,
  REQUEST,
  RESET_STEP,
  stepsOf,
  type Step,
} from './protocol/requests';
import type { Session } from './session';

// How long one request may hold the bridge while another chip's knob could be turning.
const POLITE_MS = 10;

/** One chip's share of a bridge. */
export class BridgeLink implements Link {
  /** Its place on the bridge, unless it has been refused one. */
  device?: number;
  fault: VfdError | undefined = CONNECTING;
  inherited?: unknown;
  private session?: Session;
  private interruptLevel = false;
  private runsUnderWay = 0;

  constructor(
    readonly client: ClockedClient,
    private readonly sharesWithEncoders: () => boolean,
    readonly close: () => Promise<void>,
  ) {}

  get interrupt(): boolean | undefined {
    return this.client.pins.intPin === undefined ? undefined : this.interruptLevel;
  }

  async transfer(frames: readonly Frame[]): Promise<number[]> {
    const session = this.sessionOrThrow();
    const { bus, emulate } = this.client;
    const steps = frames.flatMap((frame) => stepsOf(frame, bus));
    const answer = await this.run(session, steps);
    emulate(frames);
    return answer;
  }

  async reset(): Promise<void> {
    const { bus, pins, emulator } = this.client;
    if (pins.resetPin === undefined) return;
    await this.run(this.sessionOrThrow(), [RESET_STEP, pauseStep(bus.startUpMs)]);
    emulator.reset();
  }

  async hasPower(): Promise<boolean> {
    const session = this.sessionOrThrow();
    const { bus, pins } = this.client;
    // Queued at once, so that no frame of this chip meets the wrong configuration.
    const replies = await Promise.all([
      session.request(REQUEST.configure, this.device, [deselectedConfiguration(bus, pins)]),
      session.request(REQUEST.run, this.device, stepsOf(readFrame(1), bus)),
      session.request(REQUEST.configure, this.device, [configuration(bus, pins)]),
    ]);
    const [, level] = replies[1].payload;
    const isSound = level !== undefined && replies.every(({ kind }) => kind === REPLY.done);
    if (!isSound) throw session.endOnBadReply(...replies);
    return level !== 0;
  }

  watch(watch: Watch, onReport: (report: WatchReport) => void): RunningWatch | undefined {
    const { session, device } = this;
    if (this.fault || device === undefined || !session || session.version < 2) return undefined;
    return session.watches.start(device, this.client.bus, watch, onReport);
  }

  /** Its knob's counter fills up unless the host gets a turn to read it. */
  get needsPolls(): boolean {
    return this.client.hasEncoders && !this.session?.watches.isWatching(this.device);
  }

  /** Puts the pins in their idle state. Resolves with the fault if the Arduino lacks one. */
  async configure(session: Session): Promise<VfdError | undefined> {
    const step = configuration(this.client.bus, this.client.pins);
    const reply = await session.request(REQUEST.configure, this.device, [step]);
    const { kind, payload } = reply;
    if (kind === REPLY.badPin) return faults.badPin(payload[0]);
    if (kind !== REPLY.done) throw session.endOnBadReply(reply);
    return undefined;
  }

  /** Makes the chip ready for frames, whatever it was in the middle of. */
  async start(session: Session, needsReset: boolean): Promise<void> {
    const { bus, pins, emulator } = this.client;
    const resets = pins.resetPin !== undefined && needsReset;
    const wait = pauseStep(bus.startUpMs);
    // A chip whose read was cut off would drive the data pin against the next frame.
    const endRead = bus.answersOn === 'data' ? [...stepsOf(byteFrame(), bus), wait] : [];
    await this.run(session, resets ? [RESET_STEP, wait] : [wait, ...endRead]);
    if (resets) emulator.reset();
    if (session.fault || this.device === undefined) return;
    this.comeUp(session);
  }

  /** With `inherited`, the chip is ready as it is. */
  comeUp(session: Session, inherited?: unknown): void {
    this.session = session;
    this.fault = undefined;
    this.inherited = inherited;
    this.interruptLevel = this.levelIn(session.interrupts);
    this.client.onChange();
  }

  /** Gives up its place, and leaves the chip to the next display unless a write is cut short. */
  leave(session: Session | undefined): void {
    const { device, client } = this;
    const isAtRest = !this.fault && this.runsUnderWay === 0;
    const state = isAtRest ? client.handOver?.() : undefined;
    this.device = undefined;
    this.fault = CLOSED;
    if (device === undefined || !session?.isWelcome) return;
    if (state === undefined) session.release(device);
    else session.leftChips.add({ bus: client.bus, pins: client.pins, device, state });
  }

  fail(fault: VfdError): void {
    this.interruptLevel = false;
    this.inherited = undefined;
    if (fault.message === this.fault?.message) return;
    this.fault = fault;
    this.client.onChange();
  }

  private sessionOrThrow(): Session {
    if (this.fault || !this.session) throw this.fault ?? CONNECTING;
    return this.session;
  }

  private async run(session: Session, steps: readonly Step[]): Promise<number[]> {
    this.runsUnderWay++;
    try {
      return await this.runInBatches(session, steps);
    } finally {
      this.runsUnderWay--;
    }
  }

  /** Runs steps in as few requests as it may, and resolves with the bytes read. */
  private async runInBatches(session: Session, steps: readonly Step[]): Promise<number[]> {
    const mostMs = this.sharesWithEncoders() ? POLITE_MS : Infinity;
    const room = { ...session.capacity, baud: session.settings.baud, mostMs };
    const answer: number[] = [];
    // A link that is closed meanwhile has given up its place.
    for (let done = 0; done < steps.length && this.device !== undefined;) {
      const batch = batchOf(steps, done, room);
      const isRead = batch.some(({ readBytes }) => readBytes > 0);
      const reply = await session.request(REQUEST.run, this.device, batch, isRead);
      const [count, ...read] = reply.payload;
      const expected = batch.slice(0, count).reduce((sum, step) => sum + step.readBytes, 0);
      const isSound = count >= 1 && count <= batch.length && read.length === expected;
      if (reply.kind !== REPLY.done || !isSound) throw session.endOnBadReply(reply);
      answer.push(...read);
      done += count;
    }
    return answer;
  }

  takeInterrupts(levels: number, unasked: boolean): void {
    const wasHigh = this.interruptLevel;
    this.interruptLevel = this.levelIn(levels);
    if (this.interruptLevel && (unasked || !wasHigh)) this.client.onInterrupt();
  }

  private levelIn(levels: number): boolean {
    return this.device !== undefined && ((levels >> this.device) & 1) === 1;
  }
}
