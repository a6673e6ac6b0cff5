import type { Message } from '../../base/message';
import { asPlainText, hasIcons } from '../../text/shown-value';
import type { MenuPage } from './navigator';
import type { MenuSettings } from './settings';

/** The fields that put a page on a display. */
export function pageText(page: MenuPage, rows: MenuSettings['rows']): Message {
  const { label, isEditing, isJustChosen } = page;
  const plain = !hasIcons(label);
  const icons = { plain, ...(!plain && { standIns: true }) };
  const [value, bare] = [page.value, page.bareValue].map((text) =>
    plain ? text : asPlainText(text),
  );
  const second = isEditing ? `[${value}]` : value;
  if (rows === 1) return { text: [isEditing ? second : `${label} ${second}`.trimEnd()], ...icons };
  const whole = { text: [label, second], ...icons };
  if (rows === 2 || !(isEditing || isJustChosen)) return whole;
  // What a hand is changing must be in sight at once. Only the display knows how much room it has.
  const forms = isEditing ? [second, `[${bare}]`, bare] : [value, bare];
  return { ...whole, shorter: [...new Set(forms)] };
}
