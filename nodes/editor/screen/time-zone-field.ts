import { ambiguityOf } from '../../../lib/base/time-zone';
import type { Field, Values } from '../form/description';

/** The form refuses every ambiguous zone, but the node runs with some, and the glass must agree. */
export function withRunningZone(valid: Values, typed: Values): Values {
  return { ...valid, timeZone: valid.timeZone ?? ambiguityOf(typed.timeZone)?.usual };
}

export const TIME_ZONE_FIELD: Field = {
  name: 'timeZone',
  label: 'Time zone',
  kind: 'text',
  placeholder: 'the server’s',
  hint({ timeZone }) {
    const usual = ambiguityOf(timeZone)?.usual;
    return usual
      ? `Until you change it, the node takes it as ${usual}, with a warning.`
      : 'Such as Europe/Berlin. A time that is sent without a zone is in this one.';
  },
};
