import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Bridge, chips, Display, VfdError } from '../../..';
import type { BridgeEvents, BridgeOptions, DisplayOptions, Emulator, Frame } from '../../..';
import type { OpenPort, Port, PortListener } from '../../..';
import { usePins } from './board';
import { useBus } from './chip';
import { clock, useError } from './display';
import { booleans, numbers, present, strings } from './expect';

type Connect = NonNullable<DisplayOptions['connect']>;

function clockOut(emulator: Emulator, msbFirst: boolean, frame: Frame): void {
  emulator.select();
  for (let bit = 0; bit < frame.bits; bit++) {
    const shift = msbFirst ? 7 - (bit % 8) : bit % 8;
    emulator.clockFall();
    emulator.clockRise((frame.bytes[bit >> 3] >> shift) & 1 ? 1 : 0, frame.command ?? false);
    numbers(emulator.output ?? 0);
  }
  emulator.deselect();
}

export async function useOwnLink(): Promise<void> {
  let unplug = (): void => {};
  const connect: Connect = (client) => {
    const { bus, pins, emulator, hasEncoders } = client;
    let fault: VfdError | undefined;
    useBus(bus);
    usePins(pins);
    unplug = () => {
      booleans(hasEncoders, client.mayReset());
      client.onInterrupt();
      fault = new VfdError('link', 'The cable is out', 'unplugged');
      client.onChange();
    };
    return {
      get fault() {
        return fault;
      },
      interrupt: undefined,
      async transfer(frames) {
        for (const frame of frames) clockOut(emulator, bus.msbFirst, frame);
        return [];
      },
      close: async () => {},
    };
  };
  const display = new Display(chips.m66004, { digits: 4 }, { connect });
  try {
    await display.send('Hi');
    assert.deepEqual([display.panel().payload.rows, display.isEmulated], [['Hi  '], false]);
    unplug();
    assert.equal(display.fault?.summary, 'unplugged');
  } finally {
    await display.close();
  }
}

/** `bridge.connect` inside a link of one's own, on a port of one's own that breaks. */
export async function useOwnPort(): Promise<void> {
  const written: Uint8Array[] = [];
  const open: OpenPort = async (listener: PortListener, signal: AbortSignal): Promise<Port> => ({
    write(bytes) {
      written.push(bytes);
      booleans(signal.aborted);
      setImmediate(() => {
        listener.onData(Uint8Array.of(0x7e));
        listener.onLost(new Error('The cable is out'));
      });
    },
    close: async () => {},
  });
  const options: BridgeOptions = { clock, open };
  const bridge = new Bridge({ port: 'tcp://127.0.0.1:2000' }, options);
  const { port, baud, tcp } = bridge.settings;
  strings(port, present(tcp).host);
  numbers(baud, present(tcp).port);
  bridge.on('connected', (...none: BridgeEvents['connected']) => numbers(none.length));
  bridge.on('fault', (fault) => strings(fault.summary));

  const connect: Connect = (client) => {
    const link = bridge.connect(client);
    booleans(link.interrupt ?? false);
    return {
      get fault() {
        return link.fault;
      },
      interrupt: undefined,
      transfer: (frames) => link.transfer(frames),
      close: () => link.close(),
    };
  };
  const display = new Display(chips.m66004, { csPin: 4 }, { connect });
  const [fault] = (await once(bridge, 'fault')) as BridgeEvents['fault'];
  await display.close();
  assert.ok(useError(fault) && written.length > 0);
}
