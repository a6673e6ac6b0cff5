import type { Message } from '../../base/message';

interface Button {
  name: string;
  icon: string;
  message: Message;
}

export const BUTTONS = new Map<string, Button>([
  ['next', { name: 'Next screen', icon: 'mdi:skip-next', message: { rotate: 'next' } }],
  [
    'previous',
    { name: 'Previous screen', icon: 'mdi:skip-previous', message: { rotate: 'previous' } },
  ],
  [
    'dismiss',
    {
      name: 'Dismiss notifications',
      icon: 'mdi:bell-off',
      message: { notify: true, remove: true },
    },
  ],
]);
