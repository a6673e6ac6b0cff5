import { Alarm, type Clock } from '../../base/clock';
import type { VfdError } from '../../base/errors';
import type { OpenPort, Port } from '../ports/port';
import { Exchange, type Line } from './exchange';
import { faults, openFault } from './faults';
import { LeftChips } from './left-chips';
import { encodePacket, END, nextSequence, PacketParser } from './protocol/packet';
import { PROTOCOL_VERSION, readReply, readWelcome, REPLY, type Reply } from './protocol/replies';
import { REQUEST, requestBody, type Capacity, type Step } from './protocol/requests';
import type { BridgeSettings } from './settings';

const HELLO = [END, ...encodePacket(requestBody(REQUEST.hello, 0, 0, []))];
const HELLO_EVERY_MS = 200;
// Opening the port resets most Arduinos, whose bootloader is then deaf for up to two seconds.
const MOST_HELLOS = 25;
const HEARTBEAT_MS = 1000;

export interface SessionOwner {
  onWelcome(): void;
  /** `unasked` is true when the bridge has called, and false when the levels came with a reply. */
  onInterrupts(levels: number, unasked: boolean): void;
}

interface Waiting {
  type: number;
  device: number;
  steps: readonly Step[];
  isUrgent: boolean;
  resolve(reply: Reply): void;
  reject(fault: VfdError): void;
}

/** One opening of the port: the handshake, then one request at a time, until the first fault. */
export class Session {
  capacity: Capacity = { payloadBytes: 0, readBytes: 0 };
  isWelcome = false;
  /** The INT levels that came last. */
  interrupts = 0;
  readonly leftChips = new LeftChips((device) => this.release(device));
  private readonly waiting: Waiting[] = [];
  private readonly ended = new AbortController();
  private readonly idle: Alarm;
  private readonly line: Line;
  private port?: Port;
  private exchange?: Exchange;
  private sequence = 0;
  private hellos = 0;
  private heardStranger = false;

  constructor(
    readonly settings: BridgeSettings,
    clock: Clock,
    private readonly owner: SessionOwner,
  ) {
    this.idle = new Alarm(clock, () => (this.isWelcome ? this.ping() : this.greet()));
    const write = (bytes: readonly number[]): void => this.port?.write(Uint8Array.from(bytes));
    this.line = { clock, baud: settings.baud, write };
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
      this.heardStranger = true;
      parser.push(bytes);
    };
    const onLost = (): void => this.port && this.end(faults.lost(this.settings.port));
    try {
      this.port = await open({ onData, onLost }, signal);
      if (!this.fault) this.greet();
    } catch (error) {
      this.end(openFault(this.settings.port, error));
    }
    await hasEnded;
    await this.port?.close();
  }

  /** An urgent one goes ahead of all but the one that is out, its device's, and other urgent ones. */
  request(type: number, device = 0, steps: readonly Step[] = [], isUrgent = false): Promise<Reply> {
    if (this.fault) return Promise.reject(this.fault);
    return new Promise((resolve, reject) => {
      const lastOwn = this.waiting.map((other) => other.device).lastIndexOf(device);
      const overtaken = this.waiting.findIndex(
        (other, index) => isUrgent && index > Math.max(lastOwn, 0) && !other.isUrgent,
      );
      const request = { type, device, steps, isUrgent, resolve, reject };
      this.waiting.splice(overtaken < 0 ? this.waiting.length : overtaken, 0, request);
      if (!this.exchange) this.sendNext();
    });
  }

  release(device: number): void {
    this.request(REQUEST.release, device).catch(() => undefined);
  }

  end(fault: VfdError): void {
    if (this.fault) return;
    this.idle.cancel();
    this.exchange?.stop();
    this.exchange = undefined;
    this.ended.abort(fault);
    for (const { reject } of this.waiting.splice(0)) reject(fault);
  }

  endOnBadReply(): VfdError {
    const fault = faults.badReply(this.settings.port);
    this.end(fault);
    return fault;
  }

  private greet(): void {
    const { port, baud } = this.settings;
    if (this.hellos++ === MOST_HELLOS) {
      return this.end((this.heardStranger ? faults.otherFirmware : faults.noFirmware)(port, baud));
    }
    this.idle.after(HELLO_EVERY_MS);
    this.line.write(HELLO);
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
      this.exchange.stop();
      this.waiting.shift()?.resolve(reply);
      this.sendNext();
    }
    this.interrupts = interrupts;
    this.owner.onInterrupts(interrupts, kind === REPLY.interrupt);
  }

  private takeWelcome(reply: Reply): void {
    const welcome = this.port && readWelcome(reply);
    if (!welcome) return;
    if (welcome.version !== PROTOCOL_VERSION) {
      return this.end(faults.wrongVersion(this.settings.port, welcome.version));
    }
    this.capacity = welcome;
    this.isWelcome = true;
    this.sendNext();
    this.owner.onWelcome();
  }
}
