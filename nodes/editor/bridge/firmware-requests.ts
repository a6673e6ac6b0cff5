import type { Finding, Flashed } from '../../../lib/links/flash/findings';
import { get, post } from '../server';

export interface Target {
  port: string;
  /** Without it, the deployed bridge's counts. */
  baud?: number;
}

/** It leaves the port alone. */
export const fetchKnown = (target: Target): Promise<Finding> => get('firmware', target);

export const look = (target: Target): Promise<Finding> => post('firmware', target);

export const flash = (target: Target): Promise<Flashed> => post('flash', target);
