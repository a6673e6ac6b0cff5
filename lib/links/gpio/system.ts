import type { Ioctl } from './abi';
import type { Job, JobResult } from './job';

/** All that the thread asks of the operating system. */
export interface ThreadCalls {
  ioctl: Ioctl;
  /** Milliseconds that never run backwards. */
  now(): number;
  /** It may wake early. */
  sleep(milliseconds: number): void;
}

export interface Thread {
  /** One at a time. */
  run(job: Job): Promise<JobResult>;
  stop(): Promise<void>;
}

/** All that the main thread asks of the operating system. A failure throws, with its `code`. */
export interface GpioSystem {
  /** The path of each GPIO chip. */
  listChips(): string[];
  open(path: string): number;
  close(fd: number): void;
  /** The group that owns a device: its name, or else its number. */
  groupOf(path: string): string | undefined;
  ioctl: Ioctl;
  /** Calls back after each batch of a line's events, or with an error. Returns what ends that. */
  onEvents(line: number, callback: (error?: unknown) => void): () => void;
  /** `onLost` tells of a thread that has ended by itself. */
  startThread(onLost: (error: Error) => void): Promise<Thread>;
}
