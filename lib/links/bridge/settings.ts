import { asSettings, setting, valueOf, type SavedSettings } from '../../base/setting';
import { integerIn } from '../../base/values/readers';
import { hostOf, PI_PORT } from '../clocked/host';
import { readAddress, type PortSettings } from '../ports/address';

export type BridgeSettings = PortSettings;

export const BAUD = setting('baud', integerIn(9600, 4_000_000), 115_200);

export function readBridgeSettings(saved: SavedSettings): BridgeSettings {
  return asSettings(saved, () => {
    const address = hostOf(saved.port) === 'pi' ? { port: PI_PORT } : readAddress(saved.port);
    // Pins have no baud rate, so two nodes that differ only in it are one bridge.
    const hasLine = hostOf(address.port) === 'arduino';
    return { ...address, baud: hasLine ? valueOf(BAUD, saved) : BAUD.fallback };
  });
}
