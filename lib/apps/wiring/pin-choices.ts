import { VfdError } from '../../base/errors';
import type { SavedSettings } from '../../base/setting';
import type { Chip } from '../../chips/chip';
import type { PinRole } from '../../chips/wiring';
import { pinNamesOf, readPin, type PinRules } from '../../links/clocked/pins';

/** What a setting says of a pin. A variable is known only once the flow runs. */
export type PinChoice = number | { variable: string } | 'bad';

/** A pin that is left out is not wired. */
export type PinChoices = Partial<Record<PinRole, PinChoice>>;

/** Reads each pin by itself, so that one bad setting does not hide the others. */
export function pinChoicesOf(
  chip: Chip,
  saved: SavedSettings,
  rules: PinRules,
  isVariable: (value: unknown) => boolean = () => false,
): PinChoices {
  function choiceOf(role: PinRole): PinChoice | undefined {
    const value = saved[role];
    if (isVariable(value)) return { variable: String(value) };
    try {
      return readPin(chip, role, saved, rules);
    } catch (error) {
      if (error instanceof VfdError) return 'bad';
      throw error;
    }
  }

  return Object.fromEntries(pinNamesOf(chip).map((role) => [role, choiceOf(role)]));
}
