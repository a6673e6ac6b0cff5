import type { Bus } from '../chips/bus';
import type { Emulator } from '../chips/emulator';
import { VfdError } from '../base/errors';
import type { Frame } from '../base/frame';
import type { Pins } from './clocked/pins';

/** No failure: the state of a link that has not been up yet. */
export const CONNECTING = new VfdError('link', 'The bridge is still connecting', 'connecting');
export const CLOSED = new VfdError('link', 'The display is closed', 'closed');

/** The way to one chip. */
export interface Link {
  /** Why the chip cannot be reached now, if so. */
  readonly fault: VfdError | undefined;
  /** The level of INT; undefined when it is not wired. */
  readonly interrupt: boolean | undefined;
  /** Resolves with the bytes of the read frames, once the chip has had every frame. */
  transfer(frames: readonly Frame[]): Promise<number[]>;
  close(): Promise<void>;
}

/** What a link needs to know of its chip, and whom it tells of changes. */
export interface LinkClient {
  bus: Bus;
  pins: Pins;
  /** Is fed every frame that the chip gets, so that the panel can be read from it. */
  emulator: Emulator;
  /** Their counters fill up if the chip is kept waiting. */
  hasEncoders: boolean;
  /** Whether a pulse on RESET would leave the chip's output ports as they are. */
  mayReset(): boolean;
  /** The link has come up, gone down, or has another fault. */
  onChange(): void;
  onInterrupt(): void;
}

export type Connect = (client: LinkClient) => Link;
