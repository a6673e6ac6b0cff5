import { isRecord } from '../../../lib/base/values/decode';
import { nameKey } from '../../../lib/base/values/readers';
import type { Control, Problem } from '../form/control';
import type { Values } from '../form/description';
import { tableLine } from '../form/table-line';
import { showValue } from '../form/text-control';
import { ITEM_COLUMNS } from './item-columns';

const ICON_BUTTON = '<button type="button" class="red-ui-button red-ui-button-small">';

export function rowsIn(list: JQuery): ItemRow[] {
  return list
    .children('.vfd-item')
    .toArray()
    .map((element) => $(element).data('row'));
}

/** One item of the tree: its fields, and the list of the items in it. */
export class ItemRow {
  readonly element = $('<li class="vfd-item">').data('row', this);
  readonly handle = $(ICON_BUTTON).addClass('vfd-handle');
  readonly removeButton = $(ICON_BUTTON).append('<i class="fa fa-remove" aria-hidden="true">');
  /** A saved `parent` that is no submenu above. It stays, and is refused, until the item is moved. */
  unknownParent?: unknown;
  private readonly line: Control;

  constructor(
    saved: unknown,
    readonly list: JQuery,
  ) {
    this.line = tableLine(ITEM_COLUMNS, saved, false);
    const head = $('<div class="vfd-item-head">');
    this.element.append(head.append(this.handle, this.line.element, this.removeButton), list);
  }

  get fields(): Values {
    const line = this.line.value();
    const entries = Object.entries(isRecord(line) ? line : {});
    return Object.fromEntries(entries.filter(([key]) => key !== 'parent'));
  }

  get label(): string {
    return showValue(this.fields.label);
  }

  get isSubmenu(): boolean {
    return nameKey(showValue(this.fields.type)) === 'submenu';
  }

  get home(): ItemRow | undefined {
    return this.element.parent().closest('.vfd-item').data('row');
  }

  /** `number` is its place in the saved list, by which a refusal names it. */
  show(number: number, problem: Problem | undefined): void {
    const name = this.label || 'this item';
    this.line.mark(problem);
    this.handle.text(number).attr('aria-label', `${number}: move ${name} with the arrow keys`);
    this.handle.toggleClass('vfd-misplaced', problem?.column === 'parent');
    this.removeButton.attr('aria-label', `Remove ${name}`);
    this.list.prop('hidden', !this.isSubmenu && rowsIn(this.list).length === 0);
  }
}
