import type { Emit } from '../../base/events';
import type { SwitchSample } from '../../chips/chip';
import type { InputSettings } from './settings';

// Three count bits under the direction bit.
const COUNTER_RANGE = 8;

/** Turns counts into detents. Counts short of a detent are kept, so reversing loses none. */
export class Encoders {
  private readonly states: { index: number; position: number; spareCounts: number }[];

  constructor(
    private readonly settings: InputSettings,
    private readonly emit: Emit,
  ) {
    this.states = settings.encoders.map((index) => ({ index, position: 0, spareCounts: 0 }));
  }

  /** Returns whether one that is wired has moved. */
  sample(encoders: SwitchSample['encoders']): boolean {
    const { countsPerDetent, reversedEncoders } = this.settings;
    const moved = this.states.filter(({ index }) => encoders[index].counts !== 0);
    for (const state of moved) {
      const { counts, saturated } = this.inChipFormat(encoders[state.index]);
      state.spareCounts += reversedEncoders.includes(state.index) ? -counts : counts;
      const delta = Math.trunc(state.spareCounts / countsPerDetent);
      if (delta === 0) continue;
      state.spareCounts -= delta * countsPerDetent;
      state.position += delta;
      const turn = { encoder: state.index + 1, delta, position: state.position };
      this.emit({ topic: 'encoder', payload: saturated ? { ...turn, saturated } : turn });
    }
    return moved.length > 0;
  }

  /** A sample is decoded as a direction and a magnitude. */
  private inChipFormat(sample: SwitchSample['encoders'][number]): typeof sample {
    if (this.settings.encoderFormat === 'magnitude' || sample.counts > 0) return sample;
    const counts = -COUNTER_RANGE - sample.counts;
    return { counts, saturated: counts === 1 - COUNTER_RANGE };
  }
}
