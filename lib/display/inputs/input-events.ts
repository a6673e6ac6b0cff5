import type { Emit } from '../../base/events';
import type { InputPins } from '../../chips/chip';
import { Adc } from './adc';
import { Encoders } from './encoders';
import { Keys } from './keys';
import type { Trusted } from './poll-check';
import type { InputSettings } from './settings';

/** Makes events of what a chip has truly answered, whoever has asked it. */
export class InputEvents {
  readonly keys: Keys;
  readonly adc: Adc;
  private readonly encoders: Encoders;

  constructor(pins: InputPins, settings: InputSettings, emit: Emit) {
    this.keys = new Keys(pins, settings, emit);
    this.encoders = new Encoders(settings, emit);
    this.adc = new Adc(settings, emit);
  }

  /** Returns whether a hand is on the keys or the knobs. */
  take({ keys, oldKeys, counts }: Trusted, now: number): boolean {
    if (oldKeys) this.keys.ignorePresses(oldKeys);
    const wasHeld = this.keys.hasHandOn;
    // A knob's counts are from before this moment, at which a key may have gone down.
    const turned = counts.map((sample) => this.encoders.sample(sample)).includes(true);
    if (keys) this.keys.sample(keys, now);
    // Reads that disagree, or a key that waits out its bouncing, are a hand as well.
    const isMoving = !(keys ?? oldKeys) || this.keys.nextSampleAt < Infinity;
    return wasHeld || turned || isMoving || this.keys.hasHandOn;
  }
}
