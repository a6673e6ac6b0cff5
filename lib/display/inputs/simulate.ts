import type { Emulator } from '../../chips/emulator';
import type { Simulation } from '../messages/update';
import type { InputReader } from './input-reader';

/** Works the emulated chip's pins. Events come back through the driver's real read frames. */
export async function simulateInputs(
  { key, encoder, adc }: Simulation,
  { inputs }: Emulator,
  reader: InputReader | undefined,
): Promise<void> {
  if (key) {
    for (const down of key.down === undefined ? [true, false] : [key.down]) {
      inputs?.setKey(key.row, key.column, down);
      await reader?.readSwitches();
    }
  }
  if (encoder) {
    inputs?.turnEncoder(encoder.encoder, encoder.steps);
    await reader?.readSwitches();
  }
  if (adc) {
    inputs?.setAdc?.(adc.channel, adc.raw);
    await reader?.readAdc();
  }
}
