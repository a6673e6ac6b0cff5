import { Menu, type MenuOutlets } from '../lib/apps/menu/menu';
import { readMenuSettings } from '../lib/apps/menu/settings';
import { systemClock } from '../lib/base/clock';
import { nodeOfType } from './common/register-node';
import { screenNameOf } from './common/screen-name';

export = nodeOfType('vfd-menu', ({ node, definition, status, kept }) => {
  const settings = readMenuSettings(definition);
  const showClosed = (): void => status.show('closed', 'grey', 'ring');
  const outlets: MenuOutlets = {
    show(payload, page) {
      if (page) status.show(`${page.label} ${page.value}`);
      else showClosed();
      node.send([{ payload }, null]);
    },
    choose: (choice) => node.send([null, { ...choice }]),
  };
  const screen = settings.screen ?? screenNameOf(node);
  const menu = new Menu({ ...settings, screen }, systemClock, outlets, kept);
  showClosed();

  return {
    input({ topic, payload }, _send, done) {
      menu.take(topic, payload);
      done();
    },
    state: () => menu.state(),
    close: () => menu.close(),
  };
});
