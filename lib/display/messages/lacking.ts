import type { Reader } from '../../base/values/readers';
import { refuseUnsupported } from '../../base/values/refuse';
import type { Chip } from '../../chips/chip';

/** Stands in for a field that this chip cannot serve. */
export function lacking(chip: Chip, what: string): Reader<never> {
  return (value, field) => refuseUnsupported(field, value, `the ${chip.name} has no ${what}`);
}
