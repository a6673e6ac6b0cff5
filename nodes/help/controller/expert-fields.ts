import { listChoices } from '../../../lib/base/values/refuse';
import type { Chip } from '../../../lib/chips/chip';
import { readablesOf } from '../../../lib/display/messages/fields';
import { code, propertyList } from '../markup';

function simulations({ inputs }: Chip): string {
  const examples: string[] = [];
  if (inputs?.keyRows) examples.push('{"key": {"row": 1, "column": 2, "down": true}}');
  if (inputs?.encoders) examples.push('{"encoder": {"encoder": 1, "steps": -2}}');
  if (inputs?.adcChannels) examples.push('{"adc": {"channel": 1, "raw": 128}}');
  examples.push('{"powerCycle": true}');
  return examples.map(code).join('<br>');
}

export function expertFields(chip: Chip): string {
  const commandNote = chip.bus.hasCommandPin
    ? ' Each also has <code>command</code>: <code>true</code>, or <code>false</code> for data.'
    : '';
  return propertyList([
    {
      name: 'read',
      type: 'string',
      text: `${listChoices(readablesOf(chip).map(code))}. The same message leaves the first output, with that topic and
        the answer as its payload.`,
    },
    { name: 'refresh', type: 'boolean', text: '<code>true</code> sends everything again now.' },
    {
      name: 'reset',
      type: 'boolean',
      text: chip.bus.isSerialLine
        ? '<code>true</code> resets the display, and sets it up from the start, user characters too.'
        : '<code>true</code> pulses RESET where it is wired, and sets the chip up from the start.',
    },
    {
      name: 'simulate',
      type: 'object',
      text: `Acts on the emulator as the real world would:<br>${simulations(chip)}`,
    },
    {
      name: 'raw',
      type: 'array',
      text: `Frames to send as they are, each <code>{hex, bits}</code> as in the panel's
        <code>frames</code>.${commandNote} The next update or refresh redraws the display.`,
    },
  ]);
}
