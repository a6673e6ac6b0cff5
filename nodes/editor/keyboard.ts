export type KeyActions = Record<string, (() => void) | undefined>;

/**
 * A key that has an action does nothing else: it does not scroll, submit or reach Node-RED.
 * With a modifier it stays a shortcut, such as Ctrl and Enter for Done.
 */
export function onKeys(element: JQuery, actions: KeyActions): JQuery {
  return element.on('keydown', (event) => {
    const action = actions[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  });
}

/** For the links that Node-RED uses as buttons, which have no name and take no Space. */
export function actAsButton(link: JQuery, label: string): JQuery {
  const click = (): void => link[0].click();
  link.attr({ role: 'button', tabindex: 0, 'aria-label': label });
  return onKeys(link, { Enter: click, ' ': click });
}

const shownIn = (grid: JQuery): JQuery =>
  grid.children().filter((_index, child) => child.style.display !== 'none');

/** The one button of a grid that Tab stops at. */
export function setTabStop(grid: JQuery, stop: Element | undefined = shownIn(grid)[0]): void {
  for (const child of grid.children()) child.tabIndex = child === stop ? 0 : -1;
}

/** Makes a CSS grid of buttons one stop for Tab. The arrow keys move within it. */
export function walkWithArrows(grid: JQuery): JQuery {
  const columns = (): number => grid.css('grid-template-columns').split(' ').length;
  function move(step: number): void {
    const shown = shownIn(grid).toArray();
    shown[shown.findIndex((child) => child === document.activeElement) + step]?.focus();
  }
  setTabStop(grid);
  grid.on('focusin', '> *', ({ currentTarget }) => setTabStop(grid, currentTarget));
  return onKeys(grid, {
    ArrowLeft: () => move(-1),
    ArrowRight: () => move(1),
    ArrowUp: () => move(-columns()),
    ArrowDown: () => move(columns()),
  });
}
