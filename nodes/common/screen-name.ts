import type { Node } from 'node-red';
import { LONGEST_NAME } from '../../lib/base/values/readers';

/** Its own for each node, so that two screens take turns and do not overwrite each other. */
export function screenNameOf({ id }: Node): string {
  // In nested subflows an id grows, and its end tells it apart.
  return id.slice(-LONGEST_NAME);
}
