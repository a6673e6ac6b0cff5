import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { SerialPort } from 'serialport';
import { serveOnPty, serveOnTcp } from '../support/arduino/live-arduino';
import { SimulatedArduino } from '../support/arduino/simulated-arduino';

const HELLO = Buffer.from('7e0000470f7e', 'hex');
const RETRY_MS = 50;

/** A hello that arrives while the Arduino is still starting is lost, so it is repeated. */
async function greet(stream) {
  let heard = '';
  stream.on('data', (bytes) => (heard += bytes.toString('latin1')));
  for (let tries = 0; tries < 100 && !heard.includes('VFD'); tries++) {
    stream.write(HELLO);
    await sleep(RETRY_MS);
  }
  assert.match(heard, /VFD/);
}

async function openPort(path) {
  const port = new SerialPort({ path, baudRate: 115200 });
  await once(port, 'open');
  return port;
}

async function openSocket(url) {
  const { hostname, port } = new URL(url);
  const socket = connect(Number(port), hostname);
  await once(socket, 'connect');
  return socket;
}

describe("The rig's live Arduino", () => {
  let server;
  afterEach(() => server.stop());

  async function greetAndClose() {
    const port = await openPort(server.path);
    await greet(port);
    await new Promise((resolve) => port.close(resolve));
  }

  it('answers on a pseudo-terminal, each time that it is opened', async () => {
    server = await serveOnPty(new SimulatedArduino());
    for (let round = 0; round < 5; round++) await greetAndClose();
  });

  it('takes its pseudo-terminal away when unplugged, and brings it back', async () => {
    server = await serveOnPty(new SimulatedArduino());
    const port = await openPort(server.path);
    await greet(port);
    server.unplug();
    await once(port, 'close');
    assert.equal(existsSync(server.path), false);
    server.plug();
    await greetAndClose();
  });

  it('answers over TCP, before and after it is unplugged', async () => {
    server = await serveOnTcp(new SimulatedArduino());
    const socket = await openSocket(server.url);
    await greet(socket);
    assert.equal(server.connections, 1);
    await Promise.all([once(socket, 'close'), server.unplug()]);
    await assert.rejects(openSocket(server.url), { code: 'ECONNREFUSED' });
    await server.plug();
    await greet(await openSocket(server.url));
  });

  it('never runs ahead of real time', async () => {
    const arduino = new SimulatedArduino();
    const start = performance.now();
    server = await serveOnTcp(arduino);
    await sleep(100);
    assert.ok(arduino.timeMs > 0 && arduino.timeMs <= performance.now() - start);
  });
});
