import type { Problem } from './control';
import type { Field, FormDescription, Values } from './description';
import { StandIns } from './variables';

export interface Verdict {
  /** By setting. */
  problems: Map<string, Problem>;
  /** With stand-ins for environment variables. */
  valid: Values;
}

/** A reader stops at the first bad setting, so each is set aside in turn to find the next. */
export function checkValues(description: FormDescription, values: Values): Verdict {
  const standIns = new StandIns(description, values);
  const problems = new Map<string, Problem>();
  const refused = new Set<string>();
  let found = standIns.firstRefusal();
  while (found && !refused.has(found.refusal.name)) {
    const { name, line, column, cause } = found.refusal;
    if (!found.isInDoubt) problems.set(name, { line, column, cause });
    refused.add(name);
    standIns.setAside(name);
    found = standIns.firstRefusal();
  }
  return { problems, valid: standIns.values };
}

/** The library's refusal, in the form's own labels. */
export function describeProblem(field: Field, { line, column, cause }: Problem): string {
  if (line === undefined) return `${field.label} ${cause}`;
  if (field.kind !== 'table') return `${field.label}, number ${line}: ${column ?? 'it'} ${cause}`;
  const subject = field.columns.find(({ key }) => key === column)?.label ?? 'it';
  return `${field.label}, line ${line}: ${subject} ${cause}`;
}
