import { Alarm, type Clock } from '../../base/clock';

// `mqtt out` drops what it gets before it has connected. A Status node says when that is.
const BLIND_REPEATS_MS = [5000, 30_000];

/** Says when the broker may need to hear everything again. */
export class BrokerConnection {
  private readonly blindRepeat: Alarm;
  private readonly repeatsLeft = [...BLIND_REPEATS_MS];
  private hasHeard = false;

  /** `isConnected` is what was known before a deploy, which may leave `mqtt out` running. */
  constructor(
    clock: Clock,
    public isConnected: boolean | undefined,
    private readonly repeat: () => void,
  ) {
    this.blindRepeat = new Alarm(clock, () => {
      this.planRepeat();
      repeat();
    });
    this.planRepeat();
  }

  /** Without a Status node, the last repeat must do. */
  get isTakenAsConnected(): boolean {
    return this.isConnected ?? !this.blindRepeat.isSet;
  }

  takeStatus(isConnected: boolean): void {
    const isNew = isConnected && !(this.isConnected && this.hasHeard);
    this.blindRepeat.cancel();
    this.isConnected = isConnected;
    this.hasHeard = true;
    if (isNew) this.repeat();
  }

  close(): void {
    this.blindRepeat.cancel();
  }

  private planRepeat(): void {
    this.blindRepeat.after(this.repeatsLeft.shift() ?? Infinity);
  }
}
