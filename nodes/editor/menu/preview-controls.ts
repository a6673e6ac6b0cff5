import type { Gesture } from '../../../lib/apps/menu/gesture';
import { COMMANDS } from '../../../lib/apps/menu/settings';
import { button } from '../widgets';

const DEGREES_A_CLICK = 18;
const ON_THE_KNOB: Record<string, Gesture | undefined> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
  Enter: 'enter',
  Backspace: 'back',
};

/** A knob that can be pushed, and the four keys. */
export function previewControls(onGesture: (gesture: Gesture) => void): JQuery {
  const dial = $('<div class="vfd-dial" role="spinbutton" tabindex="0" aria-valuenow="0">');
  let position = 0;
  function give(gesture: Gesture | undefined, event?: JQuery.TriggeredEvent): void {
    if (!gesture) return;
    event?.preventDefault();
    event?.stopPropagation();
    if (typeof gesture === 'number') position += gesture;
    dial.attr('aria-valuenow', position).css('rotate', `${position * DEGREES_A_CLICK}deg`);
    onGesture(gesture);
  }
  dial
    .attr({ 'aria-label': 'Knob', title: 'Turn with the wheel or the arrow keys; click to enter' })
    .on('click', () => give('enter'))
    .on('keydown', (event) => {
      if (!event.ctrlKey && !event.metaKey) give(ON_THE_KNOB[event.key], event);
    })
    .on('wheel', (event) => give(-Math.sign((event.originalEvent as WheelEvent).deltaY), event));
  const knob = $('<div class="vfd-knob">').append(
    button('‹', () => give(-1)).attr('aria-label', 'Knob left'),
    dial,
    button('›', () => give(1)).attr('aria-label', 'Knob right'),
  );
  return $('<div class="vfd-menu-controls" role="group" aria-label="Try the menu">').append(
    knob,
    COMMANDS.map((command) => button(command, () => give(command))),
  );
}
