import type { Chip } from '../../../lib/chips/chip';
import { propertyList } from '../markup';

// One field or object to a line, since the help sidebar is narrow.
function exampleOf({ glass, dimming }: Chip): string {
  const text = glass.kind === 'segments' ? '21.5' : 'Hello';
  const example = { text, align: 'right', ...(dimming && { brightness: 50 }) };
  return JSON.stringify(example, null, 2);
}

export function inputs(chip: Chip): string {
  const properties = propertyList([
    {
      name: 'payload',
      type: 'string | number | object',
      text: `The text to show. A boolean, a date, a buffer or an array of rows is text too.
        Set <b>Encoding</b> for a buffer that is not UTF-8, and <b>HTML entities</b> for text
        with <code>&amp;amp;</code> in it.
        An object holds any of the fields under Details, which apply together.`,
    },
    {
      name: 'topic',
      type: 'string',
      optional: true,
      text: `If it is exactly a field's name, the payload is that field's value: a slider with the
        topic <code>brightness</code> needs no Change node. Any other topic is ignored. Under
        <code>reset</code> or <code>rotate</code>, a payload that is not the command shows as text.`,
    },
  ]);
  return `<h3>Inputs</h3>
${properties}
<p>To try it, copy this into an Inject node as a JSON payload:</p>
<pre>${exampleOf(chip)}</pre>`;
}
