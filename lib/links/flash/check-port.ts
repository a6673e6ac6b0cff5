import { openFault } from '../bridge/faults';
import type { BridgeSettings } from '../bridge/settings';
import { hostOf } from '../clocked/host';
import { deviceOf, isSerialDevice } from '../ports/device';
import { listSerialPorts } from '../ports/port-list';
import { namesRadioStick } from '../ports/radio-sticks';
import { flashFaults } from './faults';

export function refuseOwnPins({ port }: BridgeSettings): void {
  if (hostOf(port) !== 'arduino') throw flashFaults.ownPins(port);
}

/** Rejects with a `VfdError` if the port had better not be opened in search of an Arduino. */
export async function checkPort(settings: BridgeSettings, list = listSerialPorts): Promise<void> {
  const { port, tcp } = settings;
  if (tcp) return;
  const isSerial = await isSerialDevice(port).catch((error: unknown) => {
    throw openFault(settings, error);
  });
  if (!isSerial) throw flashFaults.notSerial(port);
  const names = (await list()).filter(({ device }) => device === deviceOf(port));
  const words = [port, ...names.flatMap(({ path, maker }) => [path, maker])];
  if (words.some(namesRadioStick)) throw flashFaults.radioStick(port);
}
