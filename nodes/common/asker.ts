/** A message with this property, the id of a node, comes back from the display as a `result`. */
export const ASKER = 'vfdAsker';
