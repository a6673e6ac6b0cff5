import { realpathSync } from 'node:fs';
import { Alarm, systemClock, type Clock } from '../../base/clock';
import { VfdError } from '../../base/errors';

/** How long a port waits for its next user. */
export const LINGER_MS = 5000;

/** Whatever opens a port for links. */
export interface PortOwner {
  /**
   * Opens nothing before `isFree` resolves, and then keeps the port open with no link on it.
   * Returns the function that ends this, which resolves when the port is closed.
   */
  keepOpen(isFree: Promise<unknown>): () => Promise<void>;
}

export interface PortRequest<Owner extends PortOwner> {
  port: string;
  /** Such as "a bridge at 9600 baud". Requests for one port with the same words share an owner. */
  use: string;
  create(): Owner;
}

export interface Lease<Owner extends PortOwner> {
  owner: Owner;
  /** Call it once. If that closes the port, it resolves when the port is closed. */
  release(): Promise<void>;
}

interface Entry extends PortRequest<PortOwner> {
  owner: PortOwner;
  users: number;
  expiry: Alarm;
  letGo(): Promise<void>;
}

/** The same for each name of a device, such as the one under /dev/serial/by-id. */
function deviceOf(port: string): string {
  if (/^(tcp:|com\d+$)/i.test(port)) return port.toLowerCase().replace(/\/$/, '');
  try {
    return realpathSync(port);
  } catch {
    return port;
  }
}

/** Keeps each port open from one user to the next, for closing it may restart what is on it. */
export class PortPool {
  private readonly entries = new Set<Entry>();
  private readonly closing = new Map<Promise<void>, string>();
  private lingerMs = LINGER_MS;

  constructor(private readonly clock: Clock = systemClock) {}

  /** Throws a `VfdError` while the port has a user with another use or name for it. */
  take<Owner extends PortOwner>(request: PortRequest<Owner>): Lease<Owner> {
    const { port, use } = request;
    const device = deviceOf(port);
    const rivals = [...this.entries].filter((entry) => deviceOf(entry.port) === device);
    const same = rivals.find((entry) => entry.port === port && entry.use === use);
    const inUse = same ? undefined : rivals.find(({ users }) => users > 0);
    if (inUse) {
      const message =
        `${port} cannot be ${use}, for another node has ${inUse.port} as ${inUse.use}. ` +
        'Give their controllers one and the same config node';
      throw new VfdError('link', message, 'port used twice');
    }
    for (const rival of rivals) if (rival !== same && rival.users === 0) void this.close(rival);
    const entry = same ?? this.add(request, device);
    entry.users++;
    entry.expiry.cancel();
    const release = (): Promise<void> => {
      entry.users--;
      return this.linger(entry);
    };
    return { owner: entry.owner as Owner, release };
  }

  /** How long unused ports stay open, counted from now. It may be 0 or `Infinity`. */
  lingerFor(milliseconds: number): void {
    this.lingerMs = milliseconds;
    for (const entry of this.entries) void this.linger(entry);
  }

  private add(request: PortRequest<PortOwner>, device: string): Entry {
    const owner = request.create();
    const before = [...this.closing].filter(([, port]) => deviceOf(port) === device);
    const letGo = owner.keepOpen(Promise.all(before.map(([closed]) => closed)));
    const expiry = new Alarm(this.clock, () => void this.close(entry));
    const entry: Entry = { ...request, owner, users: 0, expiry, letGo };
    this.entries.add(entry);
    return entry;
  }

  private async linger(entry: Entry): Promise<void> {
    if (entry.users > 0) return;
    if (this.lingerMs === 0) return this.close(entry);
    entry.expiry.after(this.lingerMs);
  }

  private async close(entry: Entry): Promise<void> {
    this.entries.delete(entry);
    entry.expiry.cancel();
    const closed = entry.letGo();
    this.closing.set(closed, entry.port);
    await closed;
    this.closing.delete(closed);
  }
}
