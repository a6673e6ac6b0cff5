import {
  isSaved,
  type Field,
  type FormAccess,
  type FormDescription,
  type Values,
} from './description';
import { FieldRow } from './field-row';
import { checkValues } from './problems';
import { Sections } from './sections';

function sectionsOf(fields: readonly Field[]): string[] {
  return [...new Set(fields.flatMap(({ section }) => section ?? []))];
}

/** An open edit form. It checks its values on every keystroke. */
export class Form implements FormAccess {
  private readonly rows: FieldRow[] = [];
  private readonly sections?: Sections;

  constructor(
    root: JQuery,
    private readonly description: FormDescription,
    saved: Values,
    readonly nodeId: string,
  ) {
    const idPrefix = String(root.attr('data-node-type'));
    const top = $('<div>').appendTo(root);
    const labels = sectionsOf(description.fields);
    if (labels.length) this.sections = new Sections(root, labels, idPrefix);

    for (const field of description.fields) {
      const parent = this.sections?.paneOf(field.section ?? '') ?? top;
      this.rows.push(new FieldRow(field, saved[field.name], parent, this));
    }

    root.on('input change', () => void this.check());
    const [firstBadSection] = this.check();
    this.sections?.activate(firstBadSection ?? labels[0]);
  }

  values(): Values {
    const rows = this.rows.filter(({ field }) => isSaved(field));
    return Object.fromEntries(rows.map((row) => [row.field.name, row.value()]));
  }

  fill(values: Values): void {
    for (const row of this.rows) if (row.field.name in values) row.fill(values[row.field.name]);
    this.check();
  }

  resize(): void {
    this.sections?.resize();
  }

  /** Marks the bad values, and gives the sections that hold them. */
  private check(): string[] {
    const values = this.values();
    const verdict = checkValues(this.description, values);
    for (const row of this.rows) row.show(verdict, values);
    const badFields = this.description.fields.filter(({ name }) => verdict.problems.has(name));
    const badSections = sectionsOf(badFields);
    this.sections?.markBad(badSections);
    return badSections;
  }
}
