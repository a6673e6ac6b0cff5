/** An open line to a bridge. */
export interface Port {
  write(bytes: Uint8Array): void;
  /** Resolves when the line can be opened again. It never rejects. */
  close(): Promise<void>;
}

export interface PortListener {
  onData(bytes: Uint8Array): void;
  onLost(error?: Error): void;
}

export interface PortChoice {
  path: string;
  /** What is plugged in there, where the system knows. */
  label: string;
}

/** `signal` tells of a close that has come meanwhile. */
export type OpenPort = (listener: PortListener, signal: AbortSignal) => Promise<Port>;
