import type { SavedSettings } from '../../../lib/base/setting';
import type { LineRequest, Widget } from './control';

export type Values = SavedSettings;

/**
 * How typed text is saved. `text` stays as typed, `number` becomes a number where it is plainly
 * one, `hex` stays as typed but shows a saved number in hexadecimal, and `lines` may have several.
 */
export type TextKind = 'text' | 'number' | 'hex' | 'lines';

interface CommonField {
  /** The setting that it saves. */
  name: string;
  label: string;
  /** A function is given the form's values. */
  hint?: string | ((values: Values) => string);
  /** The label of its tab. Without one, it stands above the tabs. */
  section?: string;
  /** A hidden field keeps its value, and is shown all the same while that is bad. */
  shownIf?(values: Values): boolean;
}

export interface TextField extends CommonField {
  kind: TextKind;
  unit?: string;
  /** The default. A function is given the form's other valid values. */
  placeholder?: string | number | ((others: Values) => string | number);
}

export interface Choice {
  value: string | number;
  label: string;
}

export interface SelectField extends CommonField {
  kind: 'select';
  choices: readonly Choice[];
  fallback: unknown;
}

export interface CheckboxField extends CommonField {
  kind: 'checkbox';
  caption: string;
  fallback: boolean;
}

export interface Column {
  /** The property of each line. A lone column without one makes a list of bare values. */
  key?: string;
  label: string;
  kind: TextKind;
  /** With these it is a drop-down list, whose first choice is the default. */
  choices?: readonly Choice[];
  placeholder?: string;
  narrow?: boolean;
  /** It goes below the others with a label of its own, on the lines that this is true of. */
  detailOf?(line: Values): boolean;
}

export interface TableField extends CommonField {
  kind: 'table';
  columns: readonly Column[];
  /** Where the order matters: the heading above the lines' numbers. Such lines can be dragged. */
  numberedAs?: string;
}

/** Node-RED's own picker of configuration nodes, which also saves the choice. */
export interface ConfigField extends CommonField {
  kind: 'config';
  nodeType: string;
  /** What it means to choose none. */
  none?: string;
}

/** What a widget may do with the form that it is in. */
export interface FormAccess {
  nodeId: string;
  values(): Values;
  /** As if the user had entered them. */
  fill(values: Values): void;
  /** Puts the focus in a cell of the table of this name. */
  editLine(name: string, request: LineRequest): void;
  /** The tab that the field of this name is on. */
  paneOf(name: string): JQuery;
}

export interface WidgetField extends CommonField {
  kind: 'widget';
  /** It only shows or fills in other fields. */
  savesNothing?: boolean;
  /** It needs the room beside its label too. */
  isWide?: boolean;
  create(saved: unknown, form: FormAccess): Widget;
}

export type Field =
  TextField | SelectField | CheckboxField | TableField | ConfigField | WidgetField;

export function isSaved(field: Field): boolean {
  return field.kind !== 'widget' || !field.savesNothing;
}

export interface FormDescription {
  fields: readonly Field[];
  /** The run time's own reader. It throws a `VfdError` that starts with the setting's name. */
  read(values: Values): unknown;
  /** What the form needs to know of other nodes. It is added to the values, and never saved. */
  lookUp?(values: Values): Values;
}

export function withLookedUp(description: FormDescription, values: Values): Values {
  return { ...values, ...description.lookUp?.(values) };
}

export function choicesOf(values: readonly (string | number)[]): Choice[] {
  return values.map((value) => ({ value, label: String(value) }));
}

export const NAME_FIELD: Field = { name: 'name', label: 'Name', kind: 'text', placeholder: 'Name' };

export function inSection(section: string, fields: readonly Field[]): Field[] {
  return fields.map((field) => ({ ...field, section }));
}
