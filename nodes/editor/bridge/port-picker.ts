import { isBlank } from '../../../lib/base/values/readers';
import type { PortChoice } from '../../../lib/links/ports/port';
import type { Control } from '../form/control';
import { textControl } from '../form/text-control';

/** A text box, and below it the ports of the computer that runs Node-RED. */
export function portPicker(saved: unknown): Control {
  const text = textControl('text', saved);
  text.element.attr({ placeholder: '/dev/ttyUSB0 or COM3', 'aria-label': 'Port' });
  const found = $('<div class="vfd-ports" role="status">');

  function choiceFor({ path, label }: PortChoice): JQuery {
    return $('<button type="button" class="red-ui-button red-ui-button-small">')
      .text(label ? `${path} (${label})` : path)
      .on('click', () => text.element.val(path).trigger('change'));
  }

  function search(): void {
    found.text('Searching…');
    void $.getJSON('vfd/ports').then(
      (ports: PortChoice[]) => {
        found.text(ports.length ? '' : 'No serial port was found.').append(ports.map(choiceFor));
      },
      () => void found.text('The ports could not be listed.'),
    );
  }

  const button = $('<button type="button" class="red-ui-button" title="Search for ports">')
    .append('<i class="fa fa-search"></i>')
    .on('click', search);
  if (isBlank(saved)) search();
  const line = $('<div class="vfd-line">').append(text.element.addClass('vfd-cell'), button);
  return { ...text, element: $('<div>').append(line, found) };
}
