import type { Node } from 'node-red';
import { RecentMessages } from '../../lib/apps/preview/recent-messages';
import { screenViewOf, type ScreenView } from '../../lib/apps/preview/screen-view';
import type { Template } from '../../lib/apps/templates/template';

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

  /** In a subflow, a node runs as `<instance>-<id>`. The instance with the latest message counts. */
  viewOf(id: string): ScreenView {
    const instances = [...this.screens].filter(([running]) => running.endsWith(`-${id}`));
    const busiest = instances
      .map(([, one]) => one)
      .sort((a, b) => lastMessageAt(b) - lastMessageAt(a));
    const screen = this.screens.get(id) ?? busiest.at(0);
    return screenViewOf(screen?.recent.list, screen?.template);
  }
}
