import { actAsButton, onKeys } from '../keyboard';

// A removed line lingers while it fades out.
export const LEAVING = '.red-ui-editableList-item-deleting';
const HANDLE = '.red-ui-editableList-item-handle';
const REMOVE = '.red-ui-editableList-item-remove';

/** Lets the keyboard move and remove a line of Node-RED's editableList. */
export function addLineKeys(item: JQuery, onMoved: () => void): void {
  const above = (): JQuery => item.prevAll().not(LEAVING).first();
  const below = (): JQuery => item.nextAll().not(LEAVING).first();
  const handle = item.children(HANDLE).prependTo(item).attr({ role: 'button', tabindex: 0 });
  // The neighbour is moved, since the line itself would lose the focus.
  onKeys(handle, {
    ArrowUp() {
      item.after(above());
      onMoved();
    },
    ArrowDown() {
      item.before(below());
      onMoved();
    },
  });
  actAsButton(item.children(REMOVE), 'Remove').on('click', () => {
    const add = item.closest('.red-ui-editableList').find('.red-ui-editableList-addButton');
    (below().children(REMOVE)[0] ?? add[0]).focus();
  });
}

export function nameLineButtons(item: JQuery, number: number): void {
  item.children(HANDLE).attr('aria-label', `Move line ${number} with the arrow keys`);
  item.children(REMOVE).attr('aria-label', `Remove line ${number}`);
}
