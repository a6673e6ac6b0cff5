import { actAsButton } from '../keyboard';
import { followVisibility } from '../visibility';
import type { Control } from './control';
import type { ConfigField } from './description';

const NONE = '_ADD_';

const pickerOf = (name: string): JQuery => $(`#node-input-${name}`);

/** Node-RED writes the options anew whenever a configuration node has been edited. */
function nameNone(select: JQuery, words: string): void {
  const rename = (): void => void select.children(`[value="${NONE}"]`).text(words);
  new MutationObserver(rename).observe(select[0], { childList: true });
  rename();
}

/** The two buttons open a form in place of this one, and the focus is to come back from there. */
function openToKeyboard(select: JQuery, label: string): void {
  const edit = actAsButton(select.siblings('[id$="-edit"]'), `Edit this ${label.toLowerCase()}`);
  const add = actAsButton(select.siblings('[id$="-add"]'), `Add a ${label.toLowerCase()}`);
  const buttons = edit.add(add);
  let hasLeft = false;
  buttons.on('click', ({ currentTarget }) => void (hasLeft = !$(currentTarget).is('.disabled')));
  select.attr('aria-label', label).on('change', () => {
    for (const button of buttons) button.ariaDisabled = String($(button).is('.disabled'));
  });
  followVisibility(select, (isInView) => {
    if (!isInView || !hasLeft) return;
    hasLeft = false;
    select[0].focus({ preventScroll: true });
  });
}

/** Node-RED has made its picker from an input in the node's page, and this moves it into a row. */
export function configControl({ name, label, none }: ConfigField): Control {
  const select = pickerOf(name);
  if (none) nameNone(select, none);
  openToKeyboard(select, label);
  return {
    element: $('<div>').append(select.parent()),
    value: () => (select.val() === NONE ? undefined : select.val()),
    mark: () => undefined,
  };
}

/** Node-RED would save "none" as an empty string, and count that as a change. */
export function keepUnset(name: string): void {
  pickerOf(name).removeAttr('id');
}
