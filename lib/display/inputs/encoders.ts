import type { Emit } from '../../base/events';
import { times } from '../../base/lists';
import type { SwitchSample } from '../../chips/chip';

/** Turns counts into detents. Counts short of a detent are kept, so reversing loses none. */
export class Encoders {
  private readonly states: { position: number; spareCounts: number }[];

  constructor(
    count: number,
    private readonly countsPerDetent: number,
    private readonly emit: Emit,
  ) {
    this.states = times(count, () => ({ position: 0, spareCounts: 0 }));
  }

  sample(encoders: SwitchSample['encoders']): void {
    encoders.forEach(({ counts, saturated }, index) => {
      const state = this.states[index];
      state.spareCounts += counts;
      const delta = Math.trunc(state.spareCounts / this.countsPerDetent);
      if (delta === 0) return;
      state.spareCounts -= delta * this.countsPerDetent;
      state.position += delta;
      const turn = { encoder: index + 1, delta, position: state.position };
      this.emit({ topic: 'encoder', payload: saturated ? { ...turn, saturated } : turn });
    });
  }
}
