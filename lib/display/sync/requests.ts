import { VfdError } from '../../base/errors';
import type { AdcReading, Key } from '../../base/events';
import type { Frame } from '../../base/frame';
import { checkLimit } from '../../base/limits';
import { refuseUnsupported } from '../../base/values/refuse';
import type { RamContents } from '../../chips/chip';
import type { Emulator } from '../../chips/emulator';
import { CONNECTING, type Link } from '../../links/link';
import type { InputReader } from '../inputs/input-reader';
import { simulateInputs } from '../inputs/simulate';
import type { Readable, Simulation } from '../messages/update';
import type { JobQueue } from './job-queue';
import type { TextCheck } from './text-check';
import type { Writer } from './writer';

export interface RequestContext {
  link: Link;
  queue: JobQueue;
  writer: Writer;
  emulator: Emulator;
  inputs?: InputReader;
  textCheck?: TextCheck;
  isAsleep(): boolean;
  /** Why the chip cannot be reached, or does not answer. */
  fault(): VfdError | undefined;
  onPowerCycle(): void;
}

export function needsLink(field: string, fault: VfdError): VfdError {
  return new VfdError('link', `${field} needs the link: ${fault.message}`, fault.summary);
}

/** Carries out `raw`, `read` and `simulate`, each in its turn among the draws. */
export class Requests {
  /** Those that came before the link was first up, as a start-up Inject's do. */
  private readonly early: ((fault: VfdError | undefined) => void)[] = [];
  private earlyWeight = 0;

  constructor(private readonly context: RequestContext) {}

  checkRoomFor(field: string, writes: number): void {
    const waiting = this.context.queue.weight + this.earlyWeight;
    checkLimit(field, waiting + writes, 'waiting port or raw writes');
  }

  writeRaw(frames: readonly Frame[]): Promise<void> {
    return this.whenUp('raw', frames.length, () => this.context.writer.writeRaw(frames));
  }

  simulate(simulation: Simulation): Promise<void> {
    const { queue, emulator, inputs, textCheck } = this.context;
    return queue.add(async () => {
      if (simulation.powerCycle) {
        emulator.powerCycle();
        this.context.onPowerCycle();
        textCheck?.soon();
      }
      await simulateInputs(simulation, emulator, this.context.isAsleep() ? undefined : inputs);
    }, 1);
  }

  /** Runs when every earlier change is on the glass. */
  inTurn<T>(run: () => T | Promise<T>): Promise<T> {
    return this.whenUp('read', 1, () => this.context.queue.add(async () => run(), 1));
  }

  read(what: Exclude<Readable, 'panel'>): Promise<Key[] | AdcReading[] | RamContents | undefined> {
    const { inputs, textCheck } = this.context;
    return this.inTurn(async () => {
      if (this.context.isAsleep()) refuseUnsupported('read', what, 'the chip is in standby');
      const readers = {
        ram: () => textCheck?.askRam(),
        keys: () => inputs?.readSwitches(),
        adc: () => inputs?.readAdc(),
      };
      const answer = await readers[what]();
      const fault = this.context.fault();
      if (fault) throw fault;
      return answer;
    });
  }

  /** The link is up, or has failed, so the early ones run or are refused. */
  releaseEarly(fault: VfdError | undefined): void {
    this.earlyWeight = 0;
    for (const go of this.early.splice(0)) go(fault);
  }

  private whenUp<T>(field: string, weight: number, run: () => Promise<T>): Promise<T> {
    if (this.context.link.fault !== CONNECTING) return run();
    this.earlyWeight += weight;
    return new Promise((resolve, reject) => {
      this.early.push((fault) => (fault ? reject(needsLink(field, fault)) : resolve(run())));
    });
  }
}
