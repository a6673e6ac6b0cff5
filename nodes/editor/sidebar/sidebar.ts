import type { DisplayList } from '../../admin/views';
import { Card } from './card';
import { Feed } from './feed';
import { canvasNodeOf } from './place';

const TAB_ID = 'vfd-displays';
const INTRODUCED = 'vfd-sidebar-introduced';
const EMPTY = 'No display is running. Drag one from the palette’s vfd section, and deploy.';

let controllerTypes = 0;
let content: JQuery | undefined;

function createContent(): JQuery {
  const notice = $('<p class="vfd-notice">');
  const root = $('<div class="vfd-sidebar">').append(notice);
  const cards = new Map<string, Card>();

  /** Those of the open flow come first, also for the Tab key. A card that is moved loses the focus. */
  function arrange(): void {
    const wanted = [...cards.values()]
      .sort((one, other) => Number(one.isElsewhere) - Number(other.isElsewhere))
      .map(({ element }) => element[0]);
    const present = root.children('.vfd-card');
    if (wanted.some((element, index) => element !== present[index])) root.append(wanted);
  }

  function show({ displays }: DisplayList): void {
    notice.text(displays.length ? '' : EMPTY);
    for (const [id, card] of cards) {
      if (displays.some((display) => display.id === id)) continue;
      card.element.remove();
      cards.delete(id);
    }
    for (const { id, view } of displays) {
      if (!view) continue;
      const card = cards.get(id) ?? new Card(id);
      if (!cards.has(id)) root.append(card.element);
      cards.set(id, card);
      card.show(view);
      card.followWorkspace();
    }
    arrange();
  }

  RED.events.on('workspace:change', () => {
    cards.forEach((card) => card.followWorkspace());
    arrange();
    // That is where the displays of the open flow are now.
    root.scrollTop(0);
  });
  // A deploy of changed nodes alone gives a display new wires without any news of it.
  RED.events.on('deploy', () => cards.forEach((card) => card.followWires()));
  RED.events.on('view:selection-changed', ({ nodes = [] }: { nodes?: { id: string }[] }) => {
    const [, card] =
      [...cards].find(([id]) => nodes.length === 1 && canvasNodeOf(id)?.id === nodes[0].id) ?? [];
    if (card) root.scrollTop(card.element[0].offsetTop);
  });

  new Feed(root, show, () => notice.text('Node-RED does not answer, so this is not live.'));
  return root;
}

/** The first time that a browser has a display in its flows, the tab comes forward. */
function introduce(): void {
  let hasDisplay = false;
  RED.nodes.eachNode((node) => {
    hasDisplay ||= (node as { type: string }).type.startsWith('vfd-');
    return !hasDisplay;
  });
  if (!hasDisplay || controllerTypes === 0 || localStorage.getItem(INTRODUCED)) return;
  localStorage.setItem(INTRODUCED, 'yes');
  RED.sidebar.show(TAB_ID);
}

/** The tab is there while any controller is in the palette. */
export function addToSidebar(): void {
  if (controllerTypes++ > 0) return;
  content ??= createContent();
  const tab = {
    id: TAB_ID,
    label: 'VFD',
    name: 'VFD displays',
    iconClass: 'fa fa-television',
  };
  RED.sidebar.addTab({ ...tab, content: content[0], ...{ pinned: true, enableOnEdit: true } });
  RED.events.on('flows:loaded', introduceSoon);
  RED.events.on('deploy', introduceSoon);
}

// Node-RED restores the last tab just after the flows have loaded.
function introduceSoon(): void {
  setTimeout(introduce, 300);
}

export function removeFromSidebar(): void {
  if (--controllerTypes > 0) return;
  content?.detach();
  RED.sidebar.removeTab(TAB_ID);
  RED.events.off('flows:loaded', introduceSoon);
  RED.events.off('deploy', introduceSoon);
}
