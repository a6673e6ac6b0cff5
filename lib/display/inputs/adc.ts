import type { AdcReading, Emit } from '../../base/events';
import type { InputSettings } from './settings';

const FULL_SCALE = 0xff;

const rounded = (value: number): number => Math.round(value * 1000) / 1000;

/** Keeps a resting input silent, and still reports slow drift. */
export class Adc {
  private readonly lastSent: (number | undefined)[] = [];

  constructor(
    private readonly settings: InputSettings,
    private readonly emit: Emit,
  ) {}

  readingsOf(samples: readonly number[]): AdcReading[] {
    const { adcReference, adcMin, adcMax } = this.settings;
    return samples.map((raw, index) => ({
      channel: index + 1,
      raw,
      volts: rounded((raw / FULL_SCALE) * adcReference),
      value: rounded(adcMin + (raw / FULL_SCALE) * (adcMax - adcMin)),
    }));
  }

  sample(samples: readonly number[]): void {
    const { adcChannels, adcDeadBand } = this.settings;
    this.readingsOf(samples).forEach((reading, index) => {
      if (adcChannels.length && !adcChannels.includes(index)) return;
      const last = this.lastSent[index];
      if (last !== undefined && Math.abs(reading.raw - last) <= adcDeadBand) return;
      this.lastSent[index] = reading.raw;
      this.emit({ topic: 'adc', payload: reading });
    });
  }
}
