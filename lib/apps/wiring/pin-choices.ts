import { VfdError } from '../../base/errors';
import type { SavedSettings } from '../../base/setting';
import type { Chip } from '../../chips/chip';
import type { PinRole } from '../../chips/wiring';
import { pinNamesOf, readPins } from '../../links/clocked/pins';

/** What a setting says of a pin. A variable is known only once the flow runs. */
export type PinChoice = number | { variable: string } | 'bad';

/** A pin that is left out is not wired. */
export type PinChoices = Partial<Record<PinRole, PinChoice>>;

const FIRST_SPARE_PIN = 120;

/** Reads each pin by itself, so that one bad setting does not hide the others. */
export function pinChoicesOf(
  chip: Chip,
  saved: SavedSettings,
  isVariable: (value: unknown) => boolean = () => false,
): PinChoices {
  const roles = pinNamesOf(chip);
  // The reader takes all pins at once, so the others are put out of the way.
  const spares = Object.fromEntries(roles.map((role, index) => [role, FIRST_SPARE_PIN + index]));

  function choiceOf(role: PinRole): PinChoice | undefined {
    const value = saved[role];
    if (isVariable(value)) return { variable: String(value) };
    try {
      return readPins(chip, { ...spares, [role]: value })[role];
    } catch (error) {
      if (error instanceof VfdError) return 'bad';
      throw error;
    }
  }

  return Object.fromEntries(roles.map((role) => [role, choiceOf(role)]));
}
