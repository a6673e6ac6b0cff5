import { runInGuest } from '../../scripts/gpio-guest/boot';
import { NoGuest } from '../../scripts/gpio-guest/needs';

export async function gpioKernel() {
  const programs = ['test/gpio/measure.ts', 'test/gpio/plain-loop.c'];
  try {
    const status = await runInGuest({ programs, command: 'node guest/measure.js' });
    if (status !== 0) throw new Error('The measurement in the guest failed.');
  } catch (error) {
    if (!(error instanceof NoGuest)) throw error;
    console.log(`SKIPPED gpioKernel. ${error.message}`);
  }
}
