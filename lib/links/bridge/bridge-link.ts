import type { VfdError } from '../../base/errors';
import { byteFrame, type Frame } from '../../base/frame';
import type { ClockedClient } from '../clocked/client';
import { CONNECTING, type Link } from '../link';
import { faults, NO_SUCH_PORT } from './faults';
import { REPLY } from './protocol/replies';
import {
  batchOf,
  configuration,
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
  private session?: Session;
  private interruptLevel = false;
  private lostPower = false;

  constructor(
    readonly client: ClockedClient,
    private readonly sharesWithEncoders: () => boolean,
    readonly close: () => Promise<void>,
  ) {}

  get interrupt(): boolean | undefined {
    return this.client.pins.intPin === undefined ? undefined : this.interruptLevel;
  }

  async transfer(frames: readonly Frame[]): Promise<number[]> {
    const { session, fault } = this;
    if (fault || !session) throw fault ?? CONNECTING;
    const { bus, emulate } = this.client;
    const steps = frames.flatMap((frame) => stepsOf(frame, bus));
    const answer = await this.run(session, steps);
    emulate(frames);
    return answer;
  }

  /** Puts the pins in their idle state. Resolves with the fault if the Arduino lacks one. */
  async configure(session: Session): Promise<VfdError | undefined> {
    const step = configuration(this.client.bus, this.client.pins);
    const { kind, payload } = await session.request(REQUEST.configure, this.device, [step]);
    if (kind === REPLY.badPin) return faults.badPin(payload[0]);
    if (kind !== REPLY.done) throw session.endOnBadReply();
    return undefined;
  }

  /** Makes the chip ready for frames, whatever it was in the middle of. */
  async start(session: Session): Promise<void> {
    const { bus, pins, emulator } = this.client;
    const resets = pins.resetPin !== undefined && (this.lostPower || this.client.mayReset());
    const wait = pauseStep(bus.startUpMs);
    // A chip whose read was cut off would drive the data pin against the next frame.
    const endRead = bus.answersOn === 'data' ? [...stepsOf(byteFrame(), bus), wait] : [];
    await this.run(session, resets ? [RESET_STEP, wait] : [wait, ...endRead]);
    if (resets) emulator.reset();
    if (session.fault || this.device === undefined) return;
    this.lostPower = false;
    this.session = session;
    this.fault = undefined;
    this.client.onChange();
  }

  fail(fault: VfdError): void {
    this.lostPower ||= fault.summary === NO_SUCH_PORT;
    this.interruptLevel = false;
    if (fault.message === this.fault?.message) return;
    this.fault = fault;
    this.client.onChange();
  }

  /** Runs steps in as few requests as it may, and resolves with the bytes read. */
  private async run(session: Session, steps: readonly Step[]): Promise<number[]> {
    const mostMs = this.sharesWithEncoders() ? POLITE_MS : Infinity;
    const room = { ...session.capacity, baud: session.settings.baud, mostMs };
    const answer: number[] = [];
    // A link that is closed meanwhile has given up its place.
    for (let done = 0; done < steps.length && this.device !== undefined;) {
      const batch = batchOf(steps, done, room);
      const isRead = batch.some(({ readBytes }) => readBytes > 0);
      const { kind, payload } = await session.request(REQUEST.run, this.device, batch, isRead);
      const [count, ...read] = payload;
      const expected = batch.slice(0, count).reduce((sum, step) => sum + step.readBytes, 0);
      const isSound = count >= 1 && count <= batch.length && read.length === expected;
      if (kind !== REPLY.done || !isSound) throw session.endOnBadReply();
      answer.push(...read);
      done += count;
    }
    return answer;
  }

  takeInterrupts(levels: number, unasked: boolean): void {
    const wasHigh = this.interruptLevel;
    this.interruptLevel = this.device !== undefined && ((levels >> this.device) & 1) === 1;
    if (this.interruptLevel && (unasked || !wasHigh)) this.client.onInterrupt();
  }
}
