import { createRequire } from 'node:module';
import { machine } from 'node:os';
import { getSystemErrorName } from 'node:util';
import { messageOf } from '../../base/errors';
import type { Ioctl } from './abi';
import { gpioFaults } from './faults';

/** Declared here, because the package must also build where koffi is not installed. */
interface Koffi {
  load(library: null): { func(prototype: string): (...values: unknown[]) => number };
  errno(): number;
  address(memory: ArrayBufferLike): bigint;
  /** Undocumented, which is why koffi's version is pinned. */
  node: { poll(fd: number, callback: () => void): { close(): void } };
}

/** The system calls that Node.js lacks. */
export interface NativeCalls {
  ioctl: Ioctl;
  /** Calls back from the event loop while there is something to read. Returns what ends that. */
  whileReadable(fd: number, callback: () => void): () => void;
}

const requireKoffi = (): Koffi => createRequire(__filename)('koffi') as Koffi;

/** Throws a `VfdError` where koffi does not run. */
export function loadNativeCalls(load = requireKoffi, processor = machine()): NativeCalls {
  try {
    // Loading a binary for ARMv7 there could end the whole process.
    if (/^armv[56]/.test(processor)) throw new Error(`it has no binary for ${processor}`);
    return callsOf(load());
  } catch (error) {
    throw gpioFaults.noKoffi(messageOf(error).split('\n')[0]);
  }
}

function callsOf(koffi: Koffi): NativeCalls {
  const call = koffi.load(null).func('int ioctl(int fd, unsigned long request, void *data)');
  // Finding a struct's memory is a good part of an edge's cost, and an ArrayBuffer's never moves.
  const addresses = new WeakMap<Buffer, bigint>();
  function locate(struct: Buffer): bigint {
    const address = koffi.address(struct.buffer) + BigInt(struct.byteOffset);
    addresses.set(struct, address);
    return address;
  }
  return {
    ioctl(fd, request, struct) {
      while (call(fd, request, addresses.get(struct) ?? locate(struct)) < 0) {
        const code = getSystemErrorName(-koffi.errno());
        if (code !== 'EINTR') throw Object.assign(new Error(code), { code });
      }
    },
    whileReadable(fd, callback) {
      let pending: NodeJS.Immediate | undefined;
      // Promises that settle inside koffi's own callback would wait for some later event.
      const handle = koffi.node.poll(fd, () => {
        clearImmediate(pending);
        pending = setImmediate(callback);
      });
      return () => {
        clearImmediate(pending);
        handle.close();
      };
    },
  };
}
