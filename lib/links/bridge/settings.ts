import { asSettings, setting, valueOf, type SavedSettings } from '../../base/setting';
import { toWord } from '../../base/values/decode';
import { integerIn } from '../../base/values/readers';
import { refuse } from '../../base/values/refuse';
import { hostOf, PI_PORT } from '../clocked/host';

export interface BridgeSettings {
  port: string;
  tcp?: { host: string; port: number };
  baud: number;
}

export const BAUD = setting('baud', integerIn(9600, 4_000_000), 115_200);

const TCP_ADDRESS = /^tcp:\/\/(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d{1,5})\/?$/i;
const LOOKS_LIKE_AN_ADDRESS = /^(\w+:\/|tcp:|[\w.-]+:\d+$)/i;
const HIGHEST_TCP_PORT = 65_535;

function readPort(value: unknown): Omit<BridgeSettings, 'baud'> {
  const port = toWord(value) ?? '';
  if (hostOf(port) === 'pi') return { port: PI_PORT };
  const [, ipv6, host = ipv6, digits] = TCP_ADDRESS.exec(port) ?? [];
  const number = Number(digits);
  if (number >= 1 && number <= HIGHEST_TCP_PORT) return { port, tcp: { host, port: number } };
  if (port && !LOOKS_LIKE_AN_ADDRESS.test(port) && !/\p{Cc}/u.test(port)) return { port };
  const wouldDo = 'a device such as /dev/ttyUSB0 or COM3, or tcp://host:port';
  return refuse('port', value === '' ? undefined : value, wouldDo);
}

export function readBridgeSettings(saved: SavedSettings): BridgeSettings {
  return asSettings(saved, () => {
    const address = readPort(saved.port);
    // Pins have no baud rate, so two nodes that differ only in it are one bridge.
    const hasLine = hostOf(address.port) === 'arduino';
    return { ...address, baud: hasLine ? valueOf(BAUD, saved) : BAUD.fallback };
  });
}
