import { readdir, realpath } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { SerialPort } from 'serialport';
import { messageOf, VfdError } from '../../base/errors';
import type { OpenPort, PortChoice } from './port';

// Loaded late, so that the emulator works where the native binding does not.
async function loadSerialPort(): Promise<typeof SerialPort> {
  try {
    return (await import('serialport')).SerialPort;
  } catch (error) {
    const message = `The serialport package cannot be loaded here: ${messageOf(error)}`;
    throw new VfdError('link', message, 'no serialport');
  }
}

export function serialPort(path: string, baudRate: number): OpenPort {
  return async (listener) => {
    const Serial = await loadSerialPort();
    // This asks that DTR stay up after a close, though Linux's USB drivers drop it all the same. On
    // Windows it would keep DTR down for good, which silences Arduinos with native USB.
    const hupcl = process.platform === 'win32';
    const port = new Serial({ path, baudRate, hupcl, autoOpen: false });
    port.on('error', (error) => listener.onLost(error));
    await promisify(port.open.bind(port))();
    port.on('data', (bytes: Buffer) => listener.onData(bytes));
    port.on('close', () => listener.onLost());
    return {
      write: (bytes) => void port.write(bytes),
      close: () =>
        new Promise((resolve) => {
          if (port.closing) port.once('close', resolve).once('error', () => resolve());
          else port.close(() => resolve());
        }),
    };
  };
}

const STABLE_NAMES = '/dev/serial/by-id';
const USB_SERIAL = /^(ttyUSB|ttyACM|cu\.usb)/;

async function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch(() => []);
}

async function reportedPorts(): Promise<PortChoice[]> {
  try {
    const ports = await (await loadSerialPort()).list();
    return ports.map(({ path, manufacturer = '' }) => ({ path, label: manufacturer }));
  } catch {
    // Containers have no udevadm.
    const names = (await namesIn('/dev')).filter((name) => USB_SERIAL.test(name));
    return names.map((name) => ({ path: join('/dev', name), label: '' }));
  }
}

/** Names that survive replugging come first. It never rejects. */
export async function listSerialPorts(): Promise<PortChoice[]> {
  const stable = (await namesIn(STABLE_NAMES)).map(async (name) => {
    const path = join(STABLE_NAMES, name);
    return { path, label: await realpath(path).catch(() => '') };
  });
  return [...(await Promise.all(stable)), ...(await reportedPorts())];
}
