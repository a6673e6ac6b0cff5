import { unlessRefused } from '../../../lib/base/errors';
import type { Chip } from '../../../lib/chips/chip';
import { readSettings } from '../../../lib/display/settings';
import type { Values } from '../form/description';
import { withoutPins } from './chosen-bridge';

/** A placeholder for a setting whose default follows from the others. */
export function derivedDefault(chip: Chip, name: 'digits' | 'grids'): (others: Values) => string {
  // The others may be valid only with this setting filled in.
  return (others) =>
    unlessRefused(() => String(readSettings(chip, withoutPins(chip, others))[name])) ?? '';
}
