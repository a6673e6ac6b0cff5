/** A payload for a display, as its fields. */
export type Message = Record<string, unknown>;
