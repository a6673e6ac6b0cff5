import { readdir, readFile, realpath } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { deviceOf } from './device';
import type { SerialPortChoice } from './port';
import { loadSerialPort } from './serial-port';

interface Reported {
  path: string;
  manufacturer?: string;
}

/** Where a computer tells of its ports. */
export interface PortSources {
  /** The folder that holds `dev` and `sys`. */
  root: string;
  report(): Promise<Reported[]>;
}

interface UsbFacts {
  maker: string;
  /** Equal for two devices that only their sockets tell apart. */
  identity: string;
}

const THIS_COMPUTER: PortSources = {
  root: '/',
  report: async () => (await loadSerialPort()).list(),
};

const USB_SERIAL = /^(ttyUSB|ttyACM|cu\.usb)/;
const USB_FILES = ['idVendor', 'idProduct', 'serial', 'manufacturer', 'product'];
// From a port up to its interface, and from there to its USB device.
const LEVELS_TO_USB_DEVICE = 3;
// For adapters that do not name their maker.
const VENDORS: Record<string, string | undefined> = {
  '0403': 'FTDI',
  '10c4': 'Silicon Labs',
  '1a86': 'WCH',
  '2341': 'Arduino',
};

async function pathsIn(folder: string): Promise<string[]> {
  return (await readdir(folder).catch(() => [])).map((name) => join(folder, name));
}

async function textOf(file: string): Promise<string> {
  return (await readFile(file, 'utf8').catch(() => '')).trim();
}

/** Linux tells this in a container too. */
async function usbFactsOf(root: string, device: string): Promise<UsbFacts | undefined> {
  const link = join(root, 'sys/class/tty', basename(device), 'device');
  let folder = await realpath(link).catch(() => undefined);
  for (let level = 0; folder && level < LEVELS_TO_USB_DEVICE; level++) {
    const usbFolder = folder;
    const facts = await Promise.all(USB_FILES.map((name) => textOf(join(usbFolder, name))));
    const [vendor, , , manufacturer, product] = facts;
    const maker = `${manufacturer || (VENDORS[vendor] ?? '')} ${product}`.trim();
    if (vendor) return { maker, identity: facts.join() };
    folder = dirname(folder);
  }
  return undefined;
}

async function reportedPorts({ root, report }: PortSources): Promise<Reported[]> {
  try {
    return await report();
  } catch {
    // Containers have no udevadm.
    const paths = await pathsIn(join(root, 'dev'));
    return paths.filter((path) => USB_SERIAL.test(basename(path))).map((path) => ({ path }));
  }
}

/** A port has an entry for each of its names, and the best to save is first. It never rejects. */
export async function listSerialPorts(sources = THIS_COMPUTER): Promise<SerialPortChoice[]> {
  const { root } = sources;
  const [byId, bySocket, reported] = await Promise.all([
    pathsIn(join(root, 'dev/serial/by-id')),
    pathsIn(join(root, 'dev/serial/by-path')),
    reportedPorts(sources),
  ]);
  const usb = new Map<string, UsbFacts | undefined>();
  for (const path of [...byId, ...reported.map((port) => port.path)]) {
    usb.set(deviceOf(path), await usbFactsOf(root, deviceOf(path)));
  }
  // Clones have no serial number, so two of them take turns at one name under by-id.
  const hasTwin = (path: string): boolean => {
    const own = usb.get(deviceOf(path));
    return [...usb.values()].some((other) => other !== own && other?.identity === own?.identity);
  };
  const choiceOf = (path: string, label?: string): SerialPortChoice => {
    const device = deviceOf(path);
    const known = reported.find((port) => deviceOf(port.path) === device);
    const maker = usb.get(device)?.maker || (known?.manufacturer ?? '');
    return { path, label: label ?? maker, device, maker };
  };
  return [
    ...[...bySocket.filter(hasTwin), ...byId].map((path) => choiceOf(path, deviceOf(path))),
    ...reported.map(({ path, manufacturer }) => choiceOf(path, manufacturer)),
  ];
}
