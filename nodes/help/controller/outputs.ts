import type { Chip } from '../../../lib/chips/chip';
import { propertyList } from '../markup';

function events({ inputs }: Chip): string {
  return propertyList([
    {
      name: 'topic',
      type: 'string',
      text: 'What happened, or what a <code>read</code> asked for.',
    },
    { name: 'payload', type: 'object', text: 'The event, or the answer.' },
    {
      name: 'topic “screen”',
      type: 'event',
      text: `<code>{name, event}</code>. The event is <code>shown</code>, <code>hidden</code>,
        <code>expired</code> or <code>scrolled</code>.`,
    },
    Boolean(inputs?.keyRows) && {
      name: 'topic “key”',
      type: 'event',
      text: `<code>{row, column, name, action}</code>. The action is <code>down</code>,
        <code>up</code>, <code>hold</code> or <code>repeat</code>.`,
    },
    Boolean(inputs?.encoders) && {
      name: 'topic “encoder”',
      type: 'event',
      text: `<code>{encoder, delta, position}</code>. Clockwise is positive.
        <code>saturated</code> is true if the knob turned too fast to count every step.`,
    },
    Boolean(inputs?.adcChannels) && {
      name: 'topic “adc”',
      type: 'event',
      text: `<code>{channel, raw, volts, value}</code>, at the start and whenever an analog input
        has moved past the dead band.`,
    },
  ]);
}

function panel({ glass }: Chip): string {
  const picture = glass.kind === 'dots' ? 'dots' : 'segments';
  return propertyList([
    {
      name: 'payload',
      type: 'object',
      text: `What the display shows after each change: the text in <code>rows</code>, the lit
        <code>${picture}</code>, and states such as <code>display</code> and
        <code>brightness</code>. <code>override</code> says why the glass is darker or brighter than
        you set it, such as <code>night</code>. The topic is <code>panel</code>.`,
    },
    { name: 'svg', type: 'string', text: 'A picture of the glass, for a dashboard.' },
    { name: 'frames', type: 'array', text: 'What was sent to the chip since the last message.' },
  ]);
}

export function outputs(chip: Chip): string {
  return `<h3>Outputs</h3>
<ol class="node-ports">
<li>Events
${events(chip)}
</li>
<li>Panel
${panel(chip)}
</li>
</ol>`;
}
