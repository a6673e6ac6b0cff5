import type { Chip } from './chip';
import { customerDisplay } from './customer-display';
import { futaba } from './futaba';
import { m66004 } from './m66004';
import { ml9204 } from './ml9204';
import { msm9005 } from './msm9005';
import { msm9201 } from './msm9201';
import { msm9223 } from './msm9223';
import { pt6302 } from './pt6302';
import { pt6311, pt6312, pt6315 } from './pt631x';

/** Every supported chip, by its id. */
export const chips = {
  msm9201,
  ml9204,
  msm9005,
  msm9223,
  m66004,
  pt6302,
  futaba,
  pt6311,
  pt6312,
  pt6315,
  'customer-display': customerDisplay,
} satisfies Record<string, Chip>;
