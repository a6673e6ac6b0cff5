import { once } from 'node:events';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pace } from './pacer';
import { PseudoTerminal } from './pseudo-terminal';
import type { SimulatedBoard } from './simulated-arduino';

const LOOPBACK = '127.0.0.1';
const ANY_PORT = 0;

/** Serves a board in real time at a path that `serialport` can open. */
export async function serveOnPty(board: SimulatedBoard) {
  const folder = mkdtempSync(join(tmpdir(), 'vfd-board-'));
  const path = join(folder, 'tty');
  let terminal: PseudoTerminal | undefined;

  function plug() {
    if (terminal) return;
    terminal = new PseudoTerminal();
    symlinkSync(terminal.path, path);
    board.powerOn();
  }

  function removeTerminal() {
    rmSync(path, { force: true });
    terminal?.close();
    terminal = undefined;
  }

  plug();
  const stopPacing = pace(board, {
    read: () => terminal?.read() ?? new Uint8Array(),
    write: (bytes) => terminal?.write(bytes),
  });

  return {
    path,
    plug,
    unplug() {
      removeTerminal();
      board.powerOff();
    },
    async stop() {
      stopPacing();
      removeTerminal();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}

/** Serves a board in real time on a loopback port, as a serial-to-network adapter would. */
export async function serveOnTcp(board: SimulatedBoard) {
  const sockets = new Set<Socket>();
  const received: Buffer[] = [];
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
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
  const stopPacing = pace(board, {
    read: () => Buffer.concat(received.splice(0)),
    write: (bytes) => sockets.forEach((socket) => socket.write(bytes)),
  });

  return {
    url: `tcp://${LOOPBACK}:${port}`,
    /** How many are open now. */
    get connections() {
      return sockets.size;
    },
    async plug() {
      if (board.powered) return;
      board.powerOn();
      await listen(port);
    },
    async unplug() {
      board.powerOff();
      await closeServer();
    },
    async stop() {
      stopPacing();
      await closeServer();
    },
  };
}
