import { onKeys, type KeyActions } from './keyboard';
import { button } from './widgets';

const DEGREES_A_CLICK = 18;

export interface KnobActions {
  /** Clockwise is positive. */
  turn(clicks: number): void;
  /** For a knob that can be pushed, by a click or with Enter. */
  push?: () => void;
  /** By `KeyboardEvent.key`, while the dial has the focus. */
  keys?: KeyActions;
}

/** A dial for the wheel and the arrow keys, with a button on each side. */
export function knob(name: string, actions: KnobActions): JQuery {
  const { push, keys } = actions;
  const dial = $('<div class="vfd-dial" role="spinbutton" tabindex="0" aria-valuenow="0">');
  let position = 0;
  const turning = (clicks: number) => (): void => {
    position += clicks;
    dial.attr('aria-valuenow', position).css('rotate', `${position * DEGREES_A_CLICK}deg`);
    actions.turn(clicks);
  };
  const title = `${name}: use the wheel or the arrow keys${push ? '; click to push it' : ''}`;
  dial
    .attr({ 'aria-label': name, title })
    .on('click', () => push?.())
    .on('wheel', (event) => {
      const clicks = -Math.sign((event.originalEvent as WheelEvent).deltaY);
      if (!clicks) return;
      event.preventDefault();
      event.stopPropagation();
      turning(clicks)();
    });
  onKeys(dial, {
    ...keys,
    ArrowRight: turning(1),
    ArrowUp: turning(1),
    ArrowLeft: turning(-1),
    ArrowDown: turning(-1),
    Enter: push,
  });
  return $('<div class="vfd-knob">').append(
    button('‹', turning(-1)).attr('aria-label', `${name} left`),
    dial,
    button('›', turning(1)).attr('aria-label', `${name} right`),
  );
}
