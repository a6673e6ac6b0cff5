import { checkboxControl } from './checkbox-control';
import type { Control } from './control';
import type { Field, Values } from './description';
import { describeProblem, type Verdict } from './problems';
import { selectControl } from './select-control';
import { tableControl } from './table-control';
import { textControl } from './text-control';

function controlFor(field: Field, saved: unknown, slot: JQuery): Control {
  switch (field.kind) {
    case 'table':
      return tableControl(field, saved, $('<div>').appendTo(slot));
    case 'select':
      return selectControl(field, saved);
    case 'checkbox':
      return checkboxControl(field, saved);
    default:
      return textControl(field.kind, saved);
  }
}

/** A field's label, control, hint and error. */
export class FieldRow {
  private readonly control: Control;
  private readonly error = $('<div class="vfd-error" role="alert">');

  constructor(
    readonly field: Field,
    saved: unknown,
    parent: JQuery,
    idPrefix: string,
  ) {
    // Node-RED would overwrite a `node-input-` field's setting with a string on every Done.
    const id = `${idPrefix}-${field.name}`;
    const row = $('<div class="form-row vfd-row">').attr('data-setting', field.name);
    const slot = $('<div class="vfd-slot">');
    row.append($('<label>').attr('for', id).text(field.label), slot).appendTo(parent);

    this.control = controlFor(field, saved, slot);
    slot.append(this.control.element.attr('id', id));
    if ('unit' in field && field.unit) $('<span class="vfd-unit">').text(field.unit).appendTo(slot);
    slot.append(this.error);
    if (field.hint) $('<div class="vfd-hint">').text(field.hint).appendTo(slot);
  }

  value(): unknown {
    return this.control.value();
  }

  show({ problems, valid }: Verdict): void {
    const problem = problems.get(this.field.name);
    this.control.mark(problem);
    this.error.text(problem ? describeProblem(this.field, problem) : '');
    this.showPlaceholder(valid);
  }

  private showPlaceholder(valid: Values): void {
    if (!('placeholder' in this.field)) return;
    const { name, placeholder = '' } = this.field;
    const others = { ...valid, [name]: undefined };
    const text = typeof placeholder === 'function' ? placeholder(others) : placeholder;
    this.control.element.attr('placeholder', text);
  }
}
