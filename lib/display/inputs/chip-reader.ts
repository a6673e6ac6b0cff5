import type { Clock } from '../../base/clock';
import { byteFrame } from '../../base/frame';
import type { InputPins } from '../../chips/chip';
import type { Query } from '../../chips/driver';
import type { Link } from '../../links/link';
import type { Absence, Presence } from '../presence';
import { floatingSample, isAllZeros, pollQuery, type Poll } from './poll';
import { PollCheck, type Trusted } from './poll-check';

// A plug that is being pushed in makes contact more than once.
const GOOD_POLLS_TO_RETURN = 2;
// No key is read during a power check, so a slower one is not made between two taps.
const QUICK_CHECK_MS = 30;

export interface ReaderContext {
  link: Link;
  clock: Clock;
  presence: Presence;
  /** How long the chip needs after it is woken, or gets its power. */
  startUpMs: number;
}

/** Reads a chip's inputs, and gives only what it can trust. */
export class ChipReader {
  private readonly check: PollCheck;
  readonly switchPoll: Query<Poll>;
  readonly adcPoll: Query<Poll>;
  private goodPolls = 0;
  private firstGoodPollAt = 0;
  private mayLackPower = true;
  private hadKeyDown = false;
  /** How long the last one took. */
  powerCheckMs = 0;

  constructor(
    private readonly pins: InputPins,
    private readonly checksPower: boolean,
    private readonly context: ReaderContext,
  ) {
    this.check = new PollCheck(floatingSample(pins.switches));
    this.switchPoll = pollQuery(pins.switches);
    this.adcPoll = pollQuery(pins.switches, pins.adc);
  }

  get needsAnother(): boolean {
    return this.check.needsAnother;
  }

  get canCheckPower(): boolean {
    return this.checksPower && this.context.link.hasPower !== undefined;
  }

  /** Undefined while the chip does not answer. `stops` ends the key scan after the reads. */
  async poll(withAdc: boolean, stops: boolean): Promise<Trusted | undefined> {
    const { link, presence, startUpMs } = this.context;
    const query = withAdc ? this.adcPoll : this.switchPoll;
    // The ones of a read that it half heard may have sent the chip to sleep, or set it answering.
    // A read within its command's frame ends with that frame, and leaves nothing to undo.
    const mayBeOutOfStep = presence.fault && query.frames.some(({ read }) => read);
    const regainStep = mayBeOutOfStep ? [{ ...byteFrame(), pauseMs: startUpMs }] : [];
    const frames = [...regainStep, ...query.frames, ...(stops ? [this.pins.stopScan] : [])];
    const poll = query.decode(await link.transfer(frames));
    const trusted = this.check.check(poll);
    this.mayLackPower = isAllZeros(poll.second);
    if (!trusted) return this.missed('cable');
    // Keys that all come up at once may be a chip that has lost its power.
    const isSuspect = this.hadKeyDown && this.powerCheckMs < QUICK_CHECK_MS;
    this.hadKeyDown = trusted.keys?.includes(true) ?? this.hadKeyDown;
    if (!presence.fault && presence.hasAnswered && !isSuspect) return trusted;

    if (!(await this.hasPower())) return undefined;
    if (presence.fault && (this.check.needsAnother || !this.countsAsBack())) return undefined;
    // What a chip has counted as its power came, or while nobody was reading, is no turn.
    // A key that is down may have been reported before the chip went.
    const isStale = presence.fault !== undefined;
    presence.answered();
    return isStale ? { counts: [], oldKeys: trusted.keys } : trusted;
  }

  /** Like `poll`, for one that the link has run by itself. */
  judge(poll: Poll, hasPower: boolean): Trusted | undefined {
    const trusted = this.check.check(poll);
    if (!trusted) return this.missed('cable');
    if (!hasPower && isAllZeros(poll.second)) return this.missed('power');
    this.context.presence.answered();
    return trusted;
  }

  /** Asks the link, unless the last answer has shown that the chip has power. */
  async hasPower(): Promise<boolean> {
    if (!this.checksPower || !this.mayLackPower) return true;
    const { link, clock } = this.context;
    const startedAt = clock.now();
    const hasPower = (await link.hasPower?.()) ?? true;
    this.powerCheckMs = clock.now() - startedAt;
    if (!hasPower) this.missed('power');
    return hasPower;
  }

  forget(): void {
    this.check.forget();
  }

  /** Hears of a good poll. The chip may only just have got its power, and must not be set up yet. */
  private countsAsBack(): boolean {
    const { clock, startUpMs } = this.context;
    if (this.goodPolls++ === 0) this.firstGoodPollAt = clock.now();
    return (
      this.goodPolls >= GOOD_POLLS_TO_RETURN && clock.now() - this.firstGoodPollAt >= startUpMs
    );
  }

  private missed(cause: Absence): undefined {
    this.goodPolls = 0;
    this.check.forget();
    this.context.presence.missed(cause);
    return undefined;
  }
}
