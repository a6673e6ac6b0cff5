import { VfdError } from '../../../lib/base/errors';
import type { Problem } from './control';
import type { Field, FormDescription, Values } from './description';

export interface Verdict {
  /** By setting. */
  problems: Map<string, Problem>;
  valid: Values;
}

// As in `Setting keyNames[2].row cannot be…`.
const REFUSAL = /^(?:Setting )?(\w+)(?:\[(\d+)\])?(?:\.(\w+))?\S* (.*)$/s;
const ENVIRONMENT_VARIABLE = /^\$(\{\S+\}|\(\S+\))$/;

// Node-RED fills these in when the flow starts, so they cannot be judged here.
function holdsVariable(value: unknown): boolean {
  if (typeof value === 'string') return ENVIRONMENT_VARIABLE.test(value);
  return typeof value === 'object' && value !== null && Object.values(value).some(holdsVariable);
}

function firstProblem(description: FormDescription, values: Values): [string, Problem] | undefined {
  try {
    description.read(values);
    return undefined;
  } catch (error) {
    const match = error instanceof VfdError && REFUSAL.exec(error.message);
    if (!match) throw error;
    const [, name, line, column, cause] = match;
    return [name, { line: line ? Number(line) : undefined, column, cause }];
  }
}

/** A reader stops at the first bad setting, so each is set aside in turn to find the next. */
export function checkValues(description: FormDescription, values: Values): Verdict {
  const valid = Object.fromEntries(
    Object.entries(values).filter(([, value]) => !holdsVariable(value)),
  );
  const problems = new Map<string, Problem>();
  let found = firstProblem(description, valid);
  while (found && !problems.has(found[0])) {
    const [name, problem] = found;
    problems.set(name, problem);
    delete valid[name];
    found = firstProblem(description, valid);
  }
  return { problems, valid };
}

/** The library's refusal, in the form's own labels. */
export function describeProblem(field: Field, { line, column, cause }: Problem): string {
  if (line === undefined) return `${field.label} ${cause}`;
  if (field.kind !== 'table') return `${field.label}, number ${line}: ${column ?? 'it'} ${cause}`;
  const subject = field.columns.find(({ key }) => key === column)?.label ?? 'it';
  return `${field.label}, line ${line}: ${subject} ${cause}`;
}
