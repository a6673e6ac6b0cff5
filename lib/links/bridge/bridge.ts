import { EventEmitter } from 'node:events';
import { systemClock, type Clock } from '../../base/clock';
import { VfdError } from '../../base/errors';
import { times } from '../../base/lists';
import type { SavedSettings } from '../../base/setting';
import type { ClockedClient } from '../clocked/client';
import { FaultLog } from '../fault-log';
import { CONNECTING, type Connect } from '../link';
import type { OpenPort } from '../ports/port';
import { serialPort } from '../ports/serial-port';
import { tcpPort } from '../ports/tcp-port';
import { BridgeLink } from './bridge-link';
import { Connection } from './connection';
import { BRIDGE_FULL, faults, NO_SUCH_PORT, slowLineWarning } from './faults';
import { clashBetween } from './pin-clash';
import { MOST_DEVICES } from './protocol/requests';
import type { Session } from './session';
import { readBridgeSettings, type BridgeSettings } from './settings';

// With a longer round trip, a host that polls misses quick taps.
const SLOW_LINE_MS = 30;

export interface BridgeOptions {
  clock?: Clock;
  /** Replaces the serial port or the TCP connection. */
  open?: OpenPort;
}

export interface BridgeEvents {
  /** Each fault once, however often it is met again before the bridge runs steadily. */
  fault: [VfdError];
  connected: [];
  warning: [string];
}

/** A serial bridge, shared by up to 8 displays. Its port is open while any of them is. */
export class Bridge extends EventEmitter<BridgeEvents> {
  readonly settings: BridgeSettings;
  private readonly links = new Set<BridgeLink>();
  private readonly log = new FaultLog();
  private readonly connection: Connection;
  /** The session that last started each chip, by its CS pin. */
  private readonly startedIn = new Map<number, Session>();
  private isKeptOpen = false;
  private hasWarnedOfSlowLine = false;

  /** Throws a `VfdError` for a bad setting. */
  constructor(saved: SavedSettings, options: BridgeOptions = {}) {
    super();
    this.settings = readBridgeSettings(saved);
    const { port, tcp, baud } = this.settings;
    const { clock = systemClock } = options;
    const open = options.open ?? (tcp ? tcpPort(tcp.host, tcp.port) : serialPort(port, baud));
    this.connection = new Connection(this.settings, open, clock, {
      onWelcome: (session) => void this.bringUp(this.placed, session),
      onInterrupts: (levels, unasked) => {
        for (const link of this.links) link.takeInterrupts(levels, unasked);
        this.warnOfSlowLine();
      },
      onFault: (fault) => this.fail(fault),
      tellFault: (fault) => this.emit('fault', fault),
      tellConnected: () => this.emit('connected'),
    });
  }

  /** For a display's `connect` option. */
  readonly connect: Connect<ClockedClient> = (client) => {
    const sharesWithEncoders = (): boolean =>
      this.placed.some((other) => other !== link && other.needsPolls);
    const link: BridgeLink = new BridgeLink(client, sharesWithEncoders, () => this.remove(link));
    this.links.add(link);
    // The display must be whole before it hears of its link.
    queueMicrotask(() => this.admit());
    this.connection.start();
    return link;
  };

  /** For a `PortPool`: keeps the port open with no display, until the result is called. */
  keepOpen(isFree: Promise<unknown>): () => Promise<void> {
    this.connection.isFree = isFree;
    this.isKeptOpen = true;
    return () => {
      this.isKeptOpen = false;
      return this.closeIfUnused();
    };
  }

  /** For a `PortPool`: closes the port, and connects again after `isFree`. */
  async standAside(isFree: Promise<unknown>): Promise<void> {
    this.connection.isFree = isFree;
    this.fail(CONNECTING);
    await this.connection.stop();
    if (this.links.size > 0 || this.isKeptOpen) this.connection.start();
  }

  /** The firmware's protocol version, or the fault that hides it. Neither while it connects. */
  get outcome(): number | VfdError | undefined {
    return this.connection.session?.version ?? this.connection.fault;
  }

  private get placed(): BridgeLink[] {
    return [...this.links].filter(({ device }) => device !== undefined);
  }

  /** Gives a place to each link that has none and may have one. */
  private admit(): void {
    const { session, fault } = this.connection;
    const admitted: BridgeLink[] = [];
    for (const link of this.links) {
      if (link.device !== undefined) continue;
      const { placed } = this;
      const free = times(MOST_DEVICES, (device) => device).filter((device) =>
        placed.every((other) => other.device !== device),
      );
      const clashes = placed.map((other) => clashBetween(link.client.pins, other.client.pins));
      const refusal = clashes.find(Boolean) ?? (free.length === 0 && BRIDGE_FULL);
      if (refusal) {
        this.refuse(link, refusal);
        continue;
      }
      const left = session?.leftChips.take(link.client);
      link.device = left?.device ?? session?.leftChips.makeRoom(free) ?? free[0];
      if (session && left) link.comeUp(session, left.state);
      else if (fault) link.fail(fault);
      else admitted.push(link);
    }
    if (session) void this.bringUp(admitted, session);
  }

  private async remove(link: BridgeLink): Promise<void> {
    if (!this.links.delete(link)) return;
    link.leave(this.connection.session);
    this.admit();
    await this.closeIfUnused();
  }

  private warnOfSlowLine(): void {
    const { session } = this.connection;
    if (this.hasWarnedOfSlowLine || session?.version !== 1 || !session.latency.isSettled) return;
    if (session.latency.ms < SLOW_LINE_MS || !this.placed.some((link) => link.needsPolls)) return;
    this.hasWarnedOfSlowLine = true;
    this.emit('warning', slowLineWarning(this.settings.port, session.latency.ms));
  }

  private async closeIfUnused(): Promise<void> {
    if (this.links.size === 0 && !this.isKeptOpen) await this.connection.stop();
  }

  private fail(fault: VfdError): void {
    // The chips may have had their power from the Arduino.
    if (fault.summary === NO_SUCH_PORT) this.startedIn.clear();
    for (const link of this.placed) link.fail(fault);
  }

  private async bringUp(links: readonly BridgeLink[], session: Session): Promise<void> {
    try {
      // Every CS must be inactive before the shared clock first moves.
      const refusals = await Promise.all(links.map((link) => link.configure(session)));
      for (const [index, link] of links.entries()) {
        const refusal = refusals[index];
        if (refusal) this.refuse(link, refusal);
        else await link.start(session, this.needsReset(link.client, session));
        if (!link.fault) this.startedIn.set(link.client.pins.csPin, session);
      }
    } catch (error) {
      if (!(error instanceof VfdError)) session.end(faults.unexpected(this.settings.port, error));
    }
  }

  /** A chip that is new to the bridge has no ports to keep. One that only changes displays is fine. */
  private needsReset(client: ClockedClient, session: Session): boolean {
    const last = this.startedIn.get(client.pins.csPin);
    return !last || (last !== session && client.mayReset());
  }

  private refuse(link: BridgeLink, fault: VfdError): void {
    link.fail(fault);
    if (this.log.refused(link, fault)) this.emit('fault', fault);
  }
}
