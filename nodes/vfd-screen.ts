import { ScreenSource } from '../lib/apps/templates/screen-source';
import { readTemplateSettings } from '../lib/apps/templates/settings';
import { systemClock } from '../lib/base/clock';
import type { Message } from '../lib/base/message';
import { describe } from '../lib/base/values/refuse';
import { ICONS } from '../lib/text/font';
import { nodeOfType, screenNameOf } from './common/register-node';

export = nodeOfType('vfd-screen', ({ node, definition, status, kept }) => {
  const settings = readTemplateSettings(definition);
  const screen = settings.screen ?? screenNameOf(node);
  // The topic stays out, because one such as `brightness` would make the payload that field.
  const messageOf = (payload: Message): { payload: Message } => {
    const text = String(payload.text).replace(
      /:(\w+):/g,
      (name, icon: string) => ICONS.get(icon) ?? name,
    );
    status.show(text.replace(/\s+/g, ' '));
    return { payload };
  };
  const onTick = (payload: Message): void => node.send(messageOf(payload));
  const source = new ScreenSource({ ...settings, screen }, systemClock, onTick, kept);
  // A first message that fills nothing is likely a mistyped name. Later ones come with wildcards.
  let isFirst = true;

  return {
    input(message, send, done) {
      const payload = source.take(message);
      if (payload) {
        send([messageOf(payload)]);
      } else if (isFirst) {
        const names = source.template.names.join(', ');
        node.warn(`A message with the topic ${describe(message.topic)} has none of: ${names}`);
      }
      isFirst = false;
      done();
    },
    state: () => source.template.state(),
    close: () => source.close(),
  };
});
