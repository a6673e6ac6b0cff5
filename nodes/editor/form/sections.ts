interface Section {
  id: string;
  pane: JQuery;
}

/** A form's tabs, known by their labels. */
export class Sections {
  private readonly sections = new Map<string, Section>();
  private readonly bar = $('<ul>');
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
      this.sections.set(label, { id, pane: $('<div>').appendTo(root) });
      this.tabs.addTab({ id, label }, index);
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
    for (const [label, { id }] of this.sections) {
      this.bar.find(`a[href="#${id}"]`).toggleClass('vfd-bad-tab', badLabels.includes(label));
    }
  }

  resize(): void {
    this.tabs.resize();
  }

  private showPane(activeId: string): void {
    for (const { id, pane } of this.sections.values()) pane.toggle(id === activeId);
  }
}
