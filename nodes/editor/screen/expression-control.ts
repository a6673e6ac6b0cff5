import type { Control } from '../form/control';
import { showValue } from '../form/text-control';

/** Node-RED's own JSONata field. `element` must be in the document, where it is measured. */
export function expressionControl(saved: unknown, element: JQuery): Control {
  // The field has one line, and Node-RED's expression editor takes a tab for a line end.
  const savedText = showValue(saved).replace(/\r?\n/g, '\t');
  const input = $('<input type="text">').css('width', '100%').val(savedText).appendTo(element);
  // It announces a change while it is being made, when the form must not look at it yet.
  element.on('change', false);
  input.typedInput({
    default: savedText ? 'jsonata' : 'none',
    types: [{ value: 'none', label: 'none', hasValue: false }, 'jsonata'],
  });
  element.off('change', false);
  element.find('.red-ui-typedInput-input').attr('aria-label', 'Expression');
  element.find('.red-ui-typedInput-option-expand').attr('aria-label', 'Open the JSONata editor');

  function value(): unknown {
    const text = input.typedInput('type') === 'none' ? '' : input.typedInput('value');
    return text === savedText ? saved : text || undefined;
  }

  // It marks a malformed expression by itself.
  return { element, value, mark: () => undefined };
}
