import { button } from './widgets';

const DEGREES_A_CLICK = 18;
const ARROWS: Record<string, number | undefined> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
};

export interface KnobActions {
  /** Clockwise is positive. */
  turn(clicks: number): void;
  /** For a knob that can be pushed, by a click or with Enter. */
  push?: () => void;
  /** By `KeyboardEvent.key`, while the dial has the focus. */
  keys?: Record<string, (() => void) | undefined>;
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
  const take = (event: JQuery.TriggeredEvent, act: (() => void) | undefined): void => {
    if (!act) return;
    event.preventDefault();
    event.stopPropagation();
    act();
  };
  const title = `${name}: use the wheel or the arrow keys${push ? '; click to push it' : ''}`;
  dial
    .attr({ 'aria-label': name, title })
    .on('click', () => push?.())
    .on('keydown', (event) => {
      // Those are Node-RED's, such as Ctrl and Enter for Done.
      if (event.ctrlKey || event.metaKey) return;
      const clicks = ARROWS[event.key];
      take(event, clicks ? turning(clicks) : event.key === 'Enter' ? push : keys?.[event.key]);
    })
    .on('wheel', (event) => {
      const clicks = -Math.sign((event.originalEvent as WheelEvent).deltaY);
      if (clicks) take(event, turning(clicks));
    });
  return $('<div class="vfd-knob">').append(
    button('‹', turning(-1)).attr('aria-label', `${name} left`),
    dial,
    button('›', turning(1)).attr('aria-label', `${name} right`),
  );
}
