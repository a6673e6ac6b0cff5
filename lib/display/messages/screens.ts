import { YEAR_SECONDS } from '../../base/clock';
import { numberIn } from '../../base/values/readers';

/** What a message may say of a screen's place among the others. */
export const SCREEN_READERS = {
  priority: numberIn(-1e9, 1e9),
  duration: numberIn(0.01, YEAR_SECONDS),
  ttl: numberIn(0, YEAR_SECONDS),
};
