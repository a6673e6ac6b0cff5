import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { checkPort } from '../../../lib/links/ports/check-port';
import { listSerialPorts } from '../../../lib/links/ports/port-list';
import { PseudoTerminal } from '../../support/arduino/pseudo-terminal';

const CLONE = { idVendor: '1a86', idProduct: '7523', product: 'USB Serial' };
const UNO = { idVendor: '2341', idProduct: '0043', manufacturer: 'Arduino', serial: '7' };

describe('the list of ports', () => {
  let root;
  beforeEach(() => (root = realpathSync(mkdtempSync(join(tmpdir(), 'vfd-ports-')))));
  afterEach(() => rmSync(root, { recursive: true }));

  function place(path) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    return join(root, path);
  }

  function plug(name, usb, links) {
    writeFileSync(place(`dev/${name}`), '');
    for (const [file, text] of Object.entries(usb)) {
      writeFileSync(place(`sys/${name}/${file}`), `${text}\n`);
    }
    mkdirSync(place(`sys/${name}/interface/port`));
    symlinkSync(place(`sys/${name}/interface/port`), place(`sys/class/tty/${name}/device`));
    for (const link of links) symlinkSync(place(`dev/${name}`), place(`dev/serial/${link}`));
  }

  /** The first name of each port, as in a container. */
  async function firstNames() {
    const ports = await listSerialPorts({
      root,
      report: () => Promise.reject(new Error('udevadm')),
    });
    return ports
      .filter((port) => ports.find(({ device }) => device === port.device) === port)
      .map(({ path, maker }) => `${path.slice(root.length)} ${maker}`);
  }

  it('gives each its maker, and first a name that survives replugging', async () => {
    plug('ttyACM0', UNO, ['by-id/uno', 'by-path/1']);
    plug('ttyUSB0', CLONE, []);
    assert.deepEqual(await firstNames(), [
      '/dev/serial/by-id/uno Arduino',
      '/dev/ttyUSB0 WCH USB Serial',
    ]);
  });

  it('tells two clones without a serial number apart by their sockets', async () => {
    plug('ttyUSB0', CLONE, ['by-path/1']);
    plug('ttyUSB1', CLONE, ['by-id/clone', 'by-path/2']);
    assert.deepEqual(await firstNames(), [
      '/dev/serial/by-path/1 WCH USB Serial',
      '/dev/serial/by-path/2 WCH USB Serial',
    ]);
  });

  it('keeps a radio stick from being opened, by its maker or by another of its names', async () => {
    const terminal = new PseudoTerminal();
    const { path } = terminal;
    const check = (entry) =>
      checkPort({ port: path, baud: 115_200 }, async () => [
        { path, device: path, maker: '', ...entry },
      ]);
    try {
      await assert.rejects(check({ maker: 'dresden elektronik ConBee II' }), /Zigbee/);
      await assert.rejects(check({ path: 'usb-ITead_Sonoff_Zigbee_3.0_USB_Dongle' }), /Zigbee/);
      await check({ maker: 'ConBee II', device: 'another' });
      await check({ maker: 'WCH USB Serial' });
    } finally {
      terminal.close();
    }
  });
});
