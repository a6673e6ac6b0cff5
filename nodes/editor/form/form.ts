import type { Field, FormDescription, Values } from './description';
import { FieldRow } from './field-row';
import { checkValues } from './problems';
import { Sections } from './sections';

function sectionsOf(fields: readonly Field[]): string[] {
  return [...new Set(fields.flatMap(({ section }) => section ?? []))];
}

/** An open edit form. It checks its values on every keystroke. */
export class Form {
  private readonly rows: FieldRow[] = [];
  private readonly sections?: Sections;

  constructor(
    root: JQuery,
    private readonly description: FormDescription,
    saved: Values,
  ) {
    const idPrefix = String(root.attr('data-node-type'));
    const top = $('<div>').appendTo(root);
    const labels = sectionsOf(description.fields);
    if (labels.length) this.sections = new Sections(root, labels, idPrefix);

    for (const field of description.fields) {
      const parent = this.sections?.paneOf(field.section ?? '') ?? top;
      this.rows.push(new FieldRow(field, saved[field.name], parent, idPrefix));
    }

    root.on('input change', () => void this.check());
    const [firstBadSection] = this.check();
    this.sections?.activate(firstBadSection ?? labels[0]);
  }

  values(): Values {
    return Object.fromEntries(this.rows.map((row) => [row.field.name, row.value()]));
  }

  resize(): void {
    this.sections?.resize();
  }

  /** Marks the bad values, and gives the sections that hold them. */
  private check(): string[] {
    const verdict = checkValues(this.description, this.values());
    for (const row of this.rows) row.show(verdict);
    const badFields = this.description.fields.filter(({ name }) => verdict.problems.has(name));
    const badSections = sectionsOf(badFields);
    this.sections?.markBad(badSections);
    return badSections;
  }
}
