import { realpathSync } from 'node:fs';
import { stat } from 'node:fs/promises';

/** The same for each name of a device, such as the one under /dev/serial/by-id. */
export function deviceOf(port: string): string {
  if (/^(tcp:|com\d+$)/i.test(port)) return port.toLowerCase().replace(/\/$/, '');
  try {
    return realpathSync(port);
  } catch {
    return port;
  }
}

const WINDOWS_NAME = /^(\\\\\.\\)?com\d+$/i;
// Neither /dev/tty nor a console such as /dev/tty1. A pseudo-terminal is what socat makes.
const UNIX_NAME = /^\/dev\/(tty[A-Za-z.][^/]*|cu[.a][^/]+|rfcomm\d+|pts\/\d+)$/;
// ttyACM and ttyUSB, which a container may be given under any name.
const LINUX_USB_MAJORS = [166, 188];

/** Finds out without opening it, for that alone sets some devices off. Rejects if it is missing. */
export async function isSerialDevice(port: string): Promise<boolean> {
  if (process.platform === 'win32') return WINDOWS_NAME.test(port);
  const file = await stat(port);
  const isUsb = process.platform === 'linux' && LINUX_USB_MAJORS.includes((file.rdev >> 8) & 0xfff);
  return file.isCharacterDevice() && (isUsb || UNIX_NAME.test(deviceOf(port)));
}
