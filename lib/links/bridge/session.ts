import { Alarm, type Clock } from '../../base/clock';
import type { VfdError } from '../../base/errors';
import { openFault } from '../ports/open-fault';
import type { OpenPort, Port } from '../ports/port';
import { Exchange, type Line } from './exchange';
import { faults } from './faults';
import { Handshake } from './handshake';
import { Latency } from './latency';
import { LeftChips } from './left-chips';
import type { SessionOwner } from './pin-session';
import { encodePacket, nextSequence, PacketParser } from './protocol/packet';
import {
  OLDEST_PROTOCOL_VERSION,
  PROTOCOL_VERSION,
  readReply,
  readWelcome,
  REPLY,
  type Reply,
} from './protocol/replies';
import { REQUEST, requestBody, type Capacity, type Step } from './protocol/requests';
import type { BridgeSettings } from './settings';
import { WatchTable } from './watch-table';

const HEARTBEAT_MS = 1000;

interface Waiting {
  type: number;
  device: number;
  steps: readonly Step[];
  isUrgent: boolean;
  /** The devices that have gone ahead of it. Two that could do so again would take turns for good. */
  overtakenBy: Set<number>;
  resolve(reply: Reply): void;
  reject(fault: VfdError): void;
}

/** One opening of the port: the handshake, then one request at a time, until the first fault. */
export class Session {
  capacity: Capacity = { payloadBytes: 0, readBytes: 0 };
  isWelcome = false;
  /** Of the protocol, as the welcome says. */
  version = 0;
  readonly latency = new Latency();
  readonly watches = new WatchTable({
    request: (device, step, onDone) => this.requestWatch(device, step, onDone),
    acknowledge: (step) =>
      this.line.write(encodePacket(requestBody(REQUEST.acknowledge, 0, 0, [step]))),
  });
  /** The INT levels that came last. */
  interrupts = 0;
  readonly leftChips = new LeftChips((device) => this.release(device));
  private readonly waiting: Waiting[] = [];
  private readonly ended = new AbortController();
  private readonly idle: Alarm;
  private readonly line: Line;
  private readonly handshake: Handshake;
  private port?: Port;
  private exchange?: Exchange;
  private sequence = 0;

  constructor(
    readonly settings: BridgeSettings,
    clock: Clock,
    private readonly owner: SessionOwner,
  ) {
    this.idle = new Alarm(clock, () => this.ping());
    const write = (bytes: readonly number[]): void => this.port?.write(Uint8Array.from(bytes));
    this.line = { clock, baud: settings.baud, latency: this.latency, write };
    const end = (fault: VfdError): void => this.end(fault);
    this.handshake = new Handshake(settings, clock, { write, end, isKnown: owner.isKnown });
  }

  /** What has ended it. */
  get fault(): VfdError | undefined {
    return this.ended.signal.reason as VfdError | undefined;
  }

  /** Resolves when the session has ended, and the port is closed again. */
  async run(open: OpenPort, onEnd: (fault: VfdError) => void): Promise<void> {
    const { signal } = this.ended;
    const hasEnded = new Promise<void>((resolve) => {
      signal.addEventListener('abort', () => resolve(onEnd(signal.reason as VfdError)));
    });
    const parser = new PacketParser(
      (body) => this.take(readReply(body)),
      () => this.exchange?.sawDamage(),
    );
    const onData = (bytes: Uint8Array): void => {
      if (!this.isWelcome) this.handshake.hearBytes(bytes);
      parser.push(bytes);
    };
    const onLost = (): void => this.port && this.end(faults.lost(this.settings));
    try {
      this.port = await open({ onData, onLost }, signal);
      if (!this.fault) this.handshake.greet();
    } catch (error) {
      this.end(openFault(this.settings, error));
    }
    await hasEnded;
    await this.port?.close();
  }

  /** An urgent one goes ahead of other devices' that wait and are not urgent, but of each only once. */
  request(type: number, device = 0, steps: readonly Step[] = [], isUrgent = false): Promise<Reply> {
    if (this.fault) return Promise.reject(this.fault);
    return new Promise((resolve, reject) => {
      const lastAhead = this.waiting.findLastIndex(
        (other, index) =>
          !isUrgent ||
          index === 0 ||
          other.isUrgent ||
          other.device === device ||
          other.overtakenBy.has(device),
      );
      const overtaken = this.waiting.splice(lastAhead + 1);
      for (const other of overtaken) other.overtakenBy.add(device);
      const request = {
        type,
        device,
        steps,
        isUrgent,
        overtakenBy: new Set<number>(),
        resolve,
        reject,
      };
      this.waiting.push(request, ...overtaken);
      if (!this.exchange) this.sendNext();
    });
  }

  release(device: number): void {
    this.request(REQUEST.release, device).catch(() => undefined);
  }

  end(fault: VfdError): void {
    if (this.fault) return;
    this.handshake.stop();
    this.idle.cancel();
    this.exchange?.stop();
    this.exchange = undefined;
    this.ended.abort(fault);
    for (const { reject } of this.waiting.splice(0)) reject(fault);
  }

  endOnBadReply(...replies: Reply[]): VfdError {
    const isRefusal = replies.some(({ kind }) => kind === REPLY.malformed);
    const fault = (isRefusal ? faults.refusal : faults.badReply)(this.settings.port);
    this.end(fault);
    return fault;
  }

  private requestWatch(device: number, step: Step, onDone?: () => void): void {
    this.request(REQUEST.watch, device, [step]).then(
      (reply) => (reply.kind === REPLY.done ? onDone?.() : this.endOnBadReply(reply)),
      () => undefined,
    );
  }

  private ping(): void {
    // A ping that fails has ended the session, which says so itself.
    this.request(REQUEST.ping).catch(() => undefined);
  }

  private sendNext(): void {
    this.exchange = undefined;
    const [next] = this.waiting;
    if (!next) return this.idle.after(HEARTBEAT_MS);
    this.idle.cancel();
    const { type, device, steps } = next;
    this.sequence = nextSequence(this.sequence, (number) =>
      requestBody(type, device, number, steps),
    );
    this.exchange = new Exchange({ ...next, sequence: this.sequence }, this.line, (cause) =>
      this.end(faults[cause](this.settings.port)),
    );
  }

  private take(reply: Reply | undefined): void {
    if (!reply || this.fault) return;
    if (!this.isWelcome) return this.takeWelcome(reply);
    const { kind, sequence, interrupts } = reply;
    if (kind === REPLY.started || kind === REPLY.noSession) {
      return this.end(faults.restarted(this.settings.port));
    }
    if (kind === REPLY.damaged) this.exchange?.sawDamage();
    const isAnswer = kind === REPLY.done || kind === REPLY.malformed || kind === REPLY.badPin;
    if (isAnswer && this.exchange?.request.sequence === sequence) {
      this.exchange.answered();
      this.waiting.shift()?.resolve(reply);
      if (this.watches.isOverdue(this.line.clock.now())) return void this.endOnBadReply();
      this.sendNext();
    }
    if (kind === REPLY.news) this.watches.take(reply.payload);
    this.interrupts = interrupts;
    this.owner.onInterrupts(interrupts, kind === REPLY.interrupt);
  }

  private takeWelcome(reply: Reply): void {
    const welcome = this.port && readWelcome(reply);
    if (!welcome) return this.handshake.hearNotice(reply);
    this.handshake.stop();
    if (welcome.version < OLDEST_PROTOCOL_VERSION || welcome.version > PROTOCOL_VERSION) {
      return this.end(faults.wrongVersion(this.settings.port, welcome.version));
    }
    this.capacity = welcome;
    this.version = welcome.version;
    this.isWelcome = true;
    this.sendNext();
    this.owner.onWelcome();
  }
}
