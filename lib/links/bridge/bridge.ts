import { EventEmitter } from 'node:events';
import { systemClock, type Clock } from '../../base/clock';
import { VfdError } from '../../base/errors';
import { times } from '../../base/lists';
import type { SavedSettings } from '../../base/setting';
import type { ClockedClient } from '../clocked/client';
import { FaultLog } from '../fault-log';
import { CLOSED, type Connect } from '../link';
import type { OpenPort } from '../ports/port';
import { serialPort } from '../ports/serial-port';
import { tcpPort } from '../ports/tcp-port';
import { Reconnector } from '../reconnector';
import { BridgeLink } from './bridge-link';
import { BRIDGE_FULL, RESTARTED } from './faults';
import { clashBetween } from './pin-clash';
import { MOST_DEVICES } from './protocol/requests';
import { Session } from './session';
import { readBridgeSettings, type BridgeSettings } from './settings';

export interface BridgeOptions {
  clock?: Clock;
  /** Replaces the serial port or the TCP connection. */
  open?: OpenPort;
}

export interface BridgeEvents {
  /** Each fault once, however often it is met again before the bridge is back. */
  fault: [VfdError];
  connected: [];
}

/** A serial bridge, shared by up to 8 displays. Its port is open while any of them is. */
export class Bridge extends EventEmitter<BridgeEvents> {
  readonly settings: BridgeSettings;
  private readonly links = new Set<BridgeLink>();
  private readonly log = new FaultLog();
  private readonly reconnector: Reconnector;
  private session?: Session;

  /** Throws a `VfdError` for a bad setting. */
  constructor(saved: SavedSettings, options: BridgeOptions = {}) {
    super();
    this.settings = readBridgeSettings(saved);
    const { port, tcp, baud } = this.settings;
    const { clock = systemClock } = options;
    const open = options.open ?? (tcp ? tcpPort(tcp.host, tcp.port) : serialPort(port, baud));
    this.reconnector = new Reconnector(clock, () => this.runSession(open, clock));
  }

  /** For a display's `connect` option. */
  readonly connect: Connect<ClockedClient> = (client) => {
    const sharesWithEncoders = (): boolean =>
      this.placed.some((other) => other !== link && other.client.hasEncoders);
    const link: BridgeLink = new BridgeLink(client, sharesWithEncoders, () => this.remove(link));
    this.links.add(link);
    // The display must be whole before it hears of its link.
    queueMicrotask(() => this.admit());
    this.reconnector.start();
    return link;
  };

  private get placed(): BridgeLink[] {
    return [...this.links].filter(({ device }) => device !== undefined);
  }

  /** Gives a place to each link that has none and may have one. */
  private admit(): void {
    const session = this.session?.isWelcome ? this.session : undefined;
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
      else admitted.push(link);
    }
    if (session) void this.bringUp(admitted, session);
  }

  private async remove(link: BridgeLink): Promise<void> {
    if (!this.links.delete(link)) return;
    link.leave(this.session);
    if (this.links.size === 0) {
      const stopped = this.reconnector.stop();
      this.session?.end(CLOSED);
      return stopped;
    }
    this.admit();
  }

  /** Resolves when the port is closed again, with whether the next try may come at once. */
  private async runSession(open: OpenPort, clock: Clock): Promise<boolean> {
    const session: Session = new Session(this.settings, clock, {
      onWelcome: () => {
        if (this.log.connected()) this.emit('connected');
        void this.bringUp(this.placed, session);
      },
      onInterrupts: (levels, unasked) => {
        for (const link of this.links) link.takeInterrupts(levels, unasked);
      },
    });
    this.session = session;
    let isNew = true;
    await session.run(open, (fault) => {
      this.session = undefined;
      if (fault === CLOSED) return;
      for (const link of this.placed) link.fail(fault);
      isNew =
        fault.summary === RESTARTED ? this.log.restarted(clock.now()) : this.log.failed(fault);
      if (isNew) this.emit('fault', fault);
    });
    return session.isWelcome && isNew;
  }

  private async bringUp(links: readonly BridgeLink[], session: Session): Promise<void> {
    try {
      // Every CS must be inactive before the shared clock first moves.
      const refusals = await Promise.all(links.map((link) => link.configure(session)));
      for (const [index, link] of links.entries()) {
        const refusal = refusals[index];
        if (refusal) this.refuse(link, refusal);
        else await link.start(session);
      }
    } catch (error) {
      if (!(error instanceof VfdError)) session.endOnBadReply();
    }
  }

  private refuse(link: BridgeLink, fault: VfdError): void {
    link.fail(fault);
    if (this.log.refused(link, fault)) this.emit('fault', fault);
  }
}
