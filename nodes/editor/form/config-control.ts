import type { Control } from './control';
import type { ConfigField } from './description';

const NONE = '_ADD_';

const pickerOf = (name: string): JQuery => $(`#node-input-${name}`);

/** Node-RED has made its picker from an input in the node's page, and this moves it into a row. */
export function configControl({ name }: ConfigField): Control {
  const select = pickerOf(name);
  return {
    element: $('<div class="vfd-picker">').append(select.parent()),
    value: () => (select.val() === NONE ? undefined : select.val()),
    mark: () => undefined,
  };
}

/** Node-RED would save "none" as an empty string, and count that as a change. */
export function keepUnset(name: string): void {
  pickerOf(name).removeAttr('id');
}
