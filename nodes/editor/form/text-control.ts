import { toHex } from '../../../lib/base/frame';
import { markInput, type Control } from './control';
import type { TextKind } from './description';

export function showValue(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (Array.isArray(value)) return value.map(showValue).join(', ');
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

function parse(kind: TextKind, text: string): unknown {
  if (text === '') return undefined;
  const number = Number(text);
  const isPlainNumber = Number.isFinite(number) && String(number) === text.trim();
  return kind === 'number' && isPlainNumber ? number : text;
}

export function textControl(kind: TextKind, saved: unknown): Control {
  const input = kind === 'lines' ? $('<textarea rows="2">') : $('<input type="text">');
  input.attr({ autocomplete: 'off', spellcheck: 'false' });
  input.addClass(`vfd-${kind}`);
  input.val(kind === 'hex' && typeof saved === 'number' ? toHex([saved]) : showValue(saved));
  // Read back, because an input drops line ends.
  const savedText = input.val();
  return {
    element: input,
    value: () => (input.val() === savedText ? saved : parse(kind, String(input.val()))),
    mark: (problem) => markInput(input, problem),
  };
}
