import type { Node } from 'node-red';
import { RecentMessages } from '../../lib/apps/preview/recent-messages';
import { screenViewOf, type ScreenView } from '../../lib/apps/preview/screen-view';
import type { Template } from '../../lib/apps/templates/template';
import { instancesOf } from './instances';

interface RunningScreen {
  recent: RecentMessages;
  template: Template;
}

const lastMessageAt = ({ recent }: RunningScreen): number => recent.list.at(-1)?.at ?? 0;

/** The screen nodes, with the messages that they have had, which last through a deploy. */
export class RunningScreens {
  private readonly screens = new Map<string, RunningScreen>();

  add(node: Node, template: Template): RecentMessages {
    const recent = this.screens.get(node.id)?.recent ?? new RecentMessages();
    this.screens.set(node.id, { recent, template });
    node.on('close', (isRemoved: boolean, done: () => void) => {
      if (isRemoved) this.screens.delete(node.id);
      done();
    });
    return recent;
  }

  /** Of a subflow's instances, the one with the latest message counts. */
  viewOf(id: string): ScreenView {
    const screen = instancesOf(id, this.screens)
      .sort((one, other) => lastMessageAt(other) - lastMessageAt(one))
      .at(0);
    return screenViewOf(screen?.recent.list, screen?.template);
  }
}
