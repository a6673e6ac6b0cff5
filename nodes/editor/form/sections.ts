import { onKeys } from '../keyboard';

interface Section {
  id: string;
  link: JQuery;
  pane: JQuery;
}

/** A form's tabs, known by their labels. */
export class Sections {
  private readonly sections = new Map<string, Section>();
  private readonly bar = $('<ul role="tablist">');
  private readonly tabs: ReturnType<typeof RED.tabs.create>;

  constructor(root: JQuery, labels: readonly string[], idPrefix: string) {
    $('<div class="form-row vfd-tabs">').append(this.bar).appendTo(root);
    this.tabs = RED.tabs.create({
      element: this.bar,
      // The published types say that this is given an id, but it is given the tab.
      onchange: (tab: unknown) => this.showPane((tab as { id: string }).id),
    });
    labels.forEach((label, index) => {
      const id = `${idPrefix}-section-${index}`;
      this.tabs.addTab({ id, label }, index);
      const link = this.bar.find(`a[href="#${id}"]`);
      link
        .attr({ id, role: 'tab', 'aria-controls': `${id}-pane` })
        .parent()
        .attr('role', 'none');
      const pane = $('<div role="tabpanel">').attr({ id: `${id}-pane`, 'aria-labelledby': id });
      this.sections.set(label, { id, link, pane: pane.appendTo(root) });
      // Node-RED's tabs hear only the mouse.
      onKeys(link, {
        ArrowLeft: () => this.focus(labels.at(index - 1)),
        ArrowRight: () => this.focus(labels[(index + 1) % labels.length]),
        Home: () => this.focus(labels[0]),
        End: () => this.focus(labels.at(-1)),
      });
    });
  }

  paneOf(label: string): JQuery | undefined {
    return this.sections.get(label)?.pane;
  }

  activate(label: string): void {
    const section = this.sections.get(label);
    if (!section) return;
    this.tabs.activateTab(section.id);
    this.showPane(section.id);
  }

  markBad(badLabels: readonly string[]): void {
    for (const [label, { link }] of this.sections) {
      link.toggleClass('vfd-bad-tab', badLabels.includes(label));
    }
  }

  resize(): void {
    this.tabs.resize();
  }

  private focus(label = ''): void {
    this.activate(label);
    this.sections.get(label)?.link.trigger('focus');
  }

  private showPane(activeId: string): void {
    for (const { id, link, pane } of this.sections.values()) {
      const isActive = id === activeId;
      pane.toggle(isActive);
      link.attr({ 'aria-selected': String(isActive), tabindex: isActive ? 0 : -1 });
    }
  }
}
