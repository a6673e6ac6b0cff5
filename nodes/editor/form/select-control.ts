import { isBlank, nameKey } from '../../../lib/base/values/readers';
import { markInput, type Control } from './control';
import type { SelectField } from './description';
import { showValue } from './text-control';

export function selectControl(
  { choices, fallback }: Pick<SelectField, 'choices' | 'fallback'>,
  saved: unknown,
  marksDefault = true,
): Control {
  const select = $('<select>');
  for (const { value, label } of choices) {
    const text = marksDefault && value === fallback ? `${label} (default)` : label;
    $('<option>').val(value).text(text).appendTo(select);
  }

  const savedText = showValue(isBlank(saved) ? fallback : saved);
  const savedChoice = choices.find(({ value }) => nameKey(String(value)) === nameKey(savedText));
  // A value that is not on offer stays in sight until the user replaces it.
  if (!savedChoice) $('<option>').val(savedText).text(savedText).appendTo(select);
  const savedOption = savedChoice ? String(savedChoice.value) : savedText;
  select.val(savedOption);

  function value(): unknown {
    if (select.val() === savedOption) return saved;
    const chosen = choices.find((choice) => String(choice.value) === select.val())?.value;
    return chosen === fallback ? undefined : chosen;
  }

  return { element: select, value, mark: (problem) => markInput(select, problem) };
}
