import { propertyList } from '../markup';

export const SCREEN_FIELDS = propertyList([
  {
    name: 'screen',
    type: 'string',
    text: `Writes to the screen of that name, not to <code>main</code>. Screens take turns, so
      several sources can share the display.`,
  },
  { name: 'priority', type: 'number', text: 'Only the screens with the highest priority show.' },
  { name: 'duration', type: 'number', text: 'The seconds that a turn lasts: 5 unless given.' },
  {
    name: 'ttl',
    type: 'number',
    text: `The screen goes this many seconds after its last update, or shows the text in
      <code>stale</code>.`,
  },
  { name: 'remove', type: 'boolean', text: '<code>true</code> removes the screen.' },
  {
    name: 'rotate',
    type: 'string',
    text: '<code>next</code> or <code>previous</code> skips to the screen after or before.',
  },
  {
    name: 'notify',
    type: 'boolean',
    text: `<code>true</code> shows the text once, above all screens:
      <code>{"text": "Doorbell", "notify": true}</code>.`,
  },
  {
    name: 'lightUp',
    type: 'boolean',
    text: `With <code>notify</code>, <code>true</code> lights even a glass that is switched off, for
      as long as the notification shows.`,
  },
]);
