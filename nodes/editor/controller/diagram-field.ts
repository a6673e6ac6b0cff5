import { wiringDiagram } from '../../../lib/apps/wiring/diagram';
import { ARDUINO } from '../../../lib/apps/wiring/host';
import { pinChoicesOf } from '../../../lib/apps/wiring/pin-choices';
import type { Chip } from '../../../lib/chips/chip';
import type { Field } from '../form/description';
import { isVariable } from '../form/variables';

/** The wiring as the form's values would have it. */
export function diagramFields(chip: Chip): Field[] {
  const { name, wiring } = chip;
  if (!wiring) return [];
  const field: Field = {
    name: 'diagram',
    label: '',
    kind: 'widget',
    savesNothing: true,
    shownIf: ({ bridge }) => Boolean(bridge),
    create(_saved, form) {
      const [picture, list] = [$('<div>'), $('<ul>')];
      const inWords = $('<details>').append('<summary>The wiring in words</summary>', list);
      return {
        element: $('<div class="vfd-wiring">').append(picture, inWords),
        // The valid values have defaults in place of bad pins, and those must not be drawn.
        follow() {
          const pins = pinChoicesOf(chip, form.values(), isVariable);
          const { svg, words } = wiringDiagram({ name, wiring }, ARDUINO, pins);
          picture.html(svg);
          list.empty().append(words.map((sentence) => $('<li>').text(sentence)));
        },
      };
    },
  };
  return [field];
}
