import { toNumber, toSwitch, toWord } from '../../base/values/decode';
import { DIRECTIONS, type Update } from './update';

/**
 * Flows of 0.1.0 may send text under these topics, which were no fields then. So each is a field
 * only with a payload that is plainly its command. A new field belongs here too.
 */
const IS_COMMAND: Partial<Record<keyof Update, (payload: unknown) => boolean>> = {
  // 0 and 1 may be a count.
  reset: (payload) => toSwitch(payload) !== undefined && toNumber(payload) === undefined,
  rotate: (payload) => DIRECTIONS.some((word) => word === toWord(payload)?.toLowerCase()),
  // These mean nothing by themselves.
  lightUp: () => false,
  standIns: () => false,
  shorter: () => false,
  rewind: () => false,
};

/** Whether a payload whose topic is this field's name is meant as the field's value. */
export function isValueOf(field: keyof Update, payload: unknown): boolean {
  return IS_COMMAND[field]?.(payload) ?? true;
}
