import { execFileSync } from 'node:child_process';
import { closeSync, readSync, writeSync } from 'node:fs';
// The public `open` reads the slave side itself, and so would steal the host's bytes.
import { requireBinary } from '@lydell/node-pty/requireBinary';

const COLUMNS = 80;
const ROWS = 24;
const READ_BYTES = 4096;

function unlessBlocked(transfer: () => number): number {
  try {
    return transfer();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return 0;
    throw error;
  }
}

/** The device's end of a raw pseudo-terminal. */
export class PseudoTerminal {
  readonly path: string;
  private readonly master: number;
  /** Held open, or the terminal would hang up each time that the host closes it. */
  private readonly slave: number;
  private readonly buffer = Buffer.alloc(READ_BYTES);

  constructor() {
    const { master, slave, pty } = requireBinary('pty.node').open(COLUMNS, ROWS);
    this.master = master;
    this.slave = slave;
    this.path = pty;
    // Until a host sets its own mode, the Arduino would hear an echo of itself.
    execFileSync('stty', ['raw', '-echo'], { stdio: [slave, 'ignore', 'inherit'] });
  }

  read(): Uint8Array {
    const length = unlessBlocked(() => readSync(this.master, this.buffer));
    return this.buffer.subarray(0, length);
  }

  /** What does not fit is lost, as on a serial port that nobody reads. */
  write(bytes: Uint8Array): void {
    unlessBlocked(() => writeSync(this.master, bytes));
  }

  close(): void {
    closeSync(this.master);
    closeSync(this.slave);
  }
}
