import type { VfdError } from '../../base/errors';
import type { Frame } from '../../base/frame';
import type { PortSession, SessionStart } from '../connection';
import type { RunningWatch, Watch, WatchReport } from '../watch';
import type { LeftChips, BusAndPins } from './left-chips';

/** One thing that is done on a chip's pins. `reset` is a pulse on RESET. */
export type Action = Frame | { waitMs: number } | 'reset';

/** One chip on a bridge. */
export interface Seat {
  /** Its place, unless it has been refused one or has given it up. */
  readonly device?: number;
  readonly client: BusAndPins;
  /** Another chip's knob could be turning, and waits for its poll. */
  sharesWithEncoders(): boolean;
}

export interface SessionOwner extends SessionStart {
  /** `unasked` is true when an INT pin has called, and false when the levels came with a reply. */
  onInterrupts(levels: number, unasked: boolean): void;
}

/** One spell of control over a bridge's pins, until the first fault: all that is about the wire. */
export interface PinSession extends PortSession {
  /** What has ended it. All that is under way then rejects with this. */
  readonly fault: VfdError | undefined;
  /** Device n's INT level is in bit n. */
  readonly interrupts: number;
  readonly leftChips: LeftChips;
  /** Of the firmware's protocol, where there is firmware. */
  readonly version?: number;
  /** A warning, if polls on this line come too late for quick taps. */
  readonly slowness?: string;

  /** Puts the pins in their idle state. Resolves with the fault if one cannot be had. */
  configure(seat: Seat): Promise<VfdError | undefined>;
  /** Forgets a device. No pin moves. */
  release(device: number): void;
  /** Resolves with the bytes read. It stops early if the seat is given up. */
  perform(seat: Seat, actions: readonly Action[]): Promise<number[]>;
  /** As `Link.refusalOf`. */
  refusalOf?(reads: readonly Frame[]): VfdError | undefined;
  hasPower(seat: Seat): Promise<boolean>;
  watch?(
    seat: Seat,
    watch: Watch,
    onReport: (report: WatchReport) => void,
  ): RunningWatch | undefined;
  isWatching?(seat: Seat): boolean;
  /** Only where other programs share the pins: gives back those that no display has now. */
  freeUnusedPins?(): void;
}
