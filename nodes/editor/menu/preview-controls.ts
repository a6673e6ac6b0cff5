import type { Gesture } from '../../../lib/apps/menu/gesture';
import { COMMANDS } from '../../../lib/apps/menu/settings';
import { knob } from '../knob';
import { button } from '../widgets';

/** A knob that can be pushed, and the four keys. */
export function previewControls(onGesture: (gesture: Gesture) => void): JQuery {
  return $('<div class="vfd-menu-controls" role="group" aria-label="Try the menu">').append(
    knob('Knob', {
      turn: onGesture,
      push: () => onGesture('enter'),
      keys: { Backspace: () => onGesture('back') },
    }),
    COMMANDS.map((command) => button(command, () => onGesture(command))),
  );
}
