import { toSwitch } from '../../../lib/base/values/decode';
import { isBlank } from '../../../lib/base/values/readers';
import { markInput, type Control } from './control';
import type { CheckboxField } from './description';

export function checkboxControl({ caption, fallback }: CheckboxField, saved: unknown): Control {
  const savedState = isBlank(saved) ? fallback : toSwitch(saved);
  const box = $('<input type="checkbox">');
  box.prop({ checked: savedState === true, indeterminate: savedState === undefined });

  function value(): unknown {
    const state = box.is(':checked');
    return box.prop('indeterminate') || state === savedState ? saved : state;
  }

  return {
    element: $('<label class="vfd-checkbox">').append(box, $('<span>').text(caption)),
    value,
    mark: (problem) => markInput(box, problem),
  };
}
