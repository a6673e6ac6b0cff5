import { once } from 'node:events';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pace } from './pacer';
import { PseudoTerminal } from './pseudo-terminal';
import type { SimulatedArduino } from './simulated-arduino';

const LOOPBACK = '127.0.0.1';
const ANY_PORT = 0;

/** Serves an Arduino in real time at a path that `serialport` can open. */
export async function serveOnPty(arduino: SimulatedArduino) {
  const folder = mkdtempSync(join(tmpdir(), 'vfd-arduino-'));
  const path = join(folder, 'tty');
  let terminal: PseudoTerminal | undefined;

  function plug() {
    if (terminal) return;
    terminal = new PseudoTerminal();
    symlinkSync(terminal.path, path);
    arduino.powerOn();
  }

  function removeTerminal() {
    rmSync(path, { force: true });
    terminal?.close();
    terminal = undefined;
  }

  plug();
  const stopPacing = pace(arduino, {
    read: () => terminal?.read() ?? new Uint8Array(),
    write: (bytes) => terminal?.write(bytes),
  });

  return {
    path,
    plug,
    unplug() {
      removeTerminal();
      arduino.powerOff();
    },
    async stop() {
      stopPacing();
      removeTerminal();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Serves an Arduino in real time on a loopback port, as a serial-to-network adapter would. */
export async function serveOnTcp(arduino: SimulatedArduino) {
  const sockets = new Set<Socket>();
  const received: Buffer[] = [];
  let openCount = 0;
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    openCount++;
    socket.on('data', (bytes) => received.push(bytes));
    socket.on('close', () => sockets.delete(socket));
    // A host may drop its connection at any time.
    socket.on('error', () => socket.destroy());
  });

  async function listen(port: number) {
    await once(server.listen(port, LOOPBACK), 'listening');
  }

  async function closeServer() {
    for (const socket of sockets) socket.destroy();
    sockets.clear();
    received.length = 0;
    await new Promise((resolve) => server.close(resolve));
  }

  await listen(ANY_PORT);
  const { port } = server.address() as AddressInfo;
  const stopPacing = pace(arduino, {
    read: () => Buffer.concat(received.splice(0)),
    write: (bytes) => sockets.forEach((socket) => socket.write(bytes)),
  });

  return {
    url: `tcp://${LOOPBACK}:${port}`,
    get openCount() {
      return openCount;
    },
    /** How many are open now. */
    get connections() {
      return sockets.size;
    },
    async plug() {
      if (arduino.powered) return;
      arduino.powerOn();
      await listen(port);
    },
    async unplug() {
      arduino.powerOff();
      await closeServer();
    },
    async stop() {
      stopPacing();
      await closeServer();
    },
  };
}
