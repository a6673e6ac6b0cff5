import type { SavedSettings } from '../../../lib/base/setting';

export interface Problem {
  /** In a table, from 1. */
  line?: number;
  column?: string;
  /** Follows the setting's name: `cannot be 99: use…`. */
  cause: string;
}

/** A cell of a table that the user is to type in. */
export interface LineRequest {
  /** Of several such lines, the last is taken. */
  isIt(line: unknown): boolean;
  orAdd: unknown;
  column: string;
}

/** The widget that edits one value. */
export interface Control {
  element: JQuery;
  /** Exactly the saved value while it shows that, and undefined once it is emptied. */
  value(): unknown;
  mark(problem: Problem | undefined): void;
  /** It puts this problem into words itself, beside the part that has it. */
  tellsOf?(problem: Problem): boolean;
  /** Hears of the form's valid values after each edit. */
  follow?(valid: SavedSettings): void;
  editLine?(request: LineRequest): void;
}

/** One that only shows something, or fills in other fields, has no value to give or to mark. */
export type Widget = Pick<Control, 'element'> & Partial<Control>;

export function markInput(input: JQuery, problem: Problem | undefined): void {
  const isBad = problem !== undefined;
  input.toggleClass('input-error', isBad).attr('aria-invalid', String(isBad));
}
