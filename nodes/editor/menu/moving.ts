import { onKeys } from '../keyboard';

// A click may slip this far, and is no drag.
const SLIP_PIXELS = 4;

/**
 * What an item can be put before, from the top. Each list ends with a line that adds to it, so
 * these reach every place, also in an empty submenu. None is inside the item itself.
 */
function placesFor(item: HTMLElement, tree: HTMLElement): HTMLElement[] {
  const shown = [...tree.querySelectorAll('li')].filter((line) => !line.closest('[hidden]'));
  return shown.filter((line) => !item.contains(line));
}

function isBelow(line: HTMLElement, y: number): boolean {
  const { top, height } = (line.firstElementChild ?? line).getBoundingClientRect();
  return top + height / 2 > y;
}

/** Lets a handle move its item through nested lists, by pointer and by arrow keys. */
export function makeMovable(
  handle: HTMLElement,
  item: HTMLElement,
  tree: HTMLElement,
  onMoved: () => void,
): void {
  let startY: number | undefined;
  let target: HTMLElement | undefined;

  function moveBefore(place: HTMLElement | undefined): void {
    place?.before(item);
    handle.focus();
    onMoved();
  }

  function moveBy(step: number): void {
    const places = placesFor(item, tree);
    moveBefore(places[places.findIndex((place) => place === item.nextElementSibling) + step]);
  }

  function aimAt(place: HTMLElement | undefined): void {
    target?.classList.remove('vfd-drop');
    target = place;
    target?.classList.add('vfd-drop');
    target?.firstElementChild?.scrollIntoView({ block: 'nearest' });
    item.classList.toggle('vfd-dragged', place !== undefined);
  }

  function endDrag(): void {
    startY = undefined;
    aimAt(undefined);
  }

  handle.addEventListener('pointerdown', ({ button, pointerId, clientY }) => {
    if (button !== 0) return;
    startY = clientY;
    handle.setPointerCapture(pointerId);
  });
  handle.addEventListener('pointermove', ({ clientY }) => {
    if (startY === undefined || (!target && Math.abs(clientY - startY) < SLIP_PIXELS)) return;
    const places = placesFor(item, tree);
    aimAt(places.find((place) => isBelow(place, clientY)) ?? places.at(-1));
  });
  handle.addEventListener('pointerup', () => {
    if (target) moveBefore(target);
    endDrag();
  });
  handle.addEventListener('pointercancel', endDrag);
  onKeys($(handle), { ArrowUp: () => moveBy(-1), ArrowDown: () => moveBy(1) });
}
