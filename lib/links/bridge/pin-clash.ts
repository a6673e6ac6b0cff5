import type { VfdError } from '../../base/errors';
import type { Pins } from '../clocked/pins';
import { faults } from './faults';

// A chip ignores these while its CS is inactive. A shared RESET would wipe the other chip.
const SHAREABLE: readonly string[] = ['clockPin', 'dataPin', 'cdPin', 'dataInPin'];

export function clashBetween(pins: Pins, taken: Pins): VfdError | undefined {
  for (const [role, pin] of Object.entries(pins) as [string, number][]) {
    const [otherRole] = Object.entries(taken).find(([, other]) => other === pin) ?? [];
    if (otherRole && (otherRole !== role || !SHAREABLE.includes(role))) {
      return faults.clash(role, pin, otherRole);
    }
  }
  return undefined;
}
