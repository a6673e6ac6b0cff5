// Node-RED fills in environment variables when the flow starts, so their values are not known here.
// Each is given a stand-in, and a refusal is true only if no other stand-in gets the reader past it.

import { times } from '../../../lib/base/lists';
import { attempt, type Refusal } from './attempt';
import type { FormDescription, Values } from './description';

/** A setting's name, then perhaps an index and a column. */
type Path = string[];

// Node-RED replaces only a whole value, so `tcp://${HOST}:2000` holds no variable.
const VARIABLE = /^\$(\{\S+\}|\(\S+\))$/;

// Blank for the default, then pins and grids, and then the two ends of a scale.
const STAND_INS = [undefined, ...times(32, (index) => index + 1), -1e9, 1e9];

/** What is judged by a setting that no stand-in can imitate, as a name and perhaps a column. */
const JUDGED_BY: Record<string, string[] | undefined> = {
  template: ['formats.name'],
  showWhile: ['formats.name'],
  items: ['items.parent'],
  segmentMap: ['offset', 'digits', 'symbolNames.segments'],
};

export function isVariable(value: unknown): boolean {
  return typeof value === 'string' && VARIABLE.test(value);
}

function variablesIn(value: unknown, path: Path = []): Path[] {
  if (isVariable(value)) return [path];
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => variablesIn(part, [...path, key]));
}

function replaced(whole: unknown, [key, ...rest]: Path, part: unknown): unknown {
  if (key === undefined) return part;
  const copy = Array.isArray(whole) ? [...whole] : { ...(whole as Values) };
  return Object.assign(copy, { [key]: replaced((whole as Values)[key], rest, part) });
}

function isAbout({ name, line, column }: Refusal, path: Path): boolean {
  const place = [name, line && String(line - 1), column];
  return place.every((part, index) => !part || index >= path.length || part === path[index]);
}

function isSamePlace(one: Refusal, other: Refusal): boolean {
  return one.name === other.name && one.line === other.line && one.column === other.column;
}

/** Above 0 if the reader got further. A table's lines are checked again once all are read. */
function progress(from: Refusal, to: Refusal): number {
  return to.reach - from.reach || (to.line ?? 0) - (from.line ?? 0);
}

/** A form's values, with stand-ins for its variables. */
export class StandIns {
  values: Values;
  private readonly variables: Path[];
  private readonly setAsideNames: string[] = [];

  constructor(
    private readonly description: FormDescription,
    values: Values,
  ) {
    this.values = values;
    this.variables = variablesIn(values);
    for (const path of this.variables) this.values = this.with(path, undefined);
  }

  setAside(name: string): void {
    this.setAsideNames.push(name);
    this.values = Object.fromEntries(Object.entries(this.values).filter(([key]) => key !== name));
  }

  /** The first refusal that no stand-in gets past. It is in doubt if what is unknown may cause it. */
  firstRefusal(): { refusal: Refusal; isInDoubt: boolean } | undefined {
    for (;;) {
      const refusal = attempt(this.description, this.values);
      if (!refusal) return undefined;
      const outcome = this.getPast(refusal);
      if (outcome === 'past') continue;
      return { refusal, isInDoubt: outcome === 'varies' || this.restsOnUnknown(refusal) };
    }
  }

  private with(path: Path, standIn: unknown): Values {
    return replaced(this.values, path, standIn) as Values;
  }

  private getPast(refusal: Refusal): 'past' | 'varies' | 'stays' {
    const inUse = this.variables.filter(([name]) => name in this.values);
    const refused = inUse.filter((path) => isAbout(refusal, path));
    let varies = false;
    for (const path of new Set([...refused, ...inUse])) {
      // Some names must differ from all others.
      for (const standIn of [...STAND_INS, `name${this.variables.indexOf(path)}`]) {
        const values = this.with(path, standIn);
        const next = attempt(this.description, values);
        if (next && (isSamePlace(refusal, next) || isAbout(next, path))) continue;
        if (!next || progress(refusal, next) > 0) {
          this.values = values;
          return 'past';
        }
        varies ||= progress(refusal, next) === 0;
      }
    }
    return varies ? 'varies' : 'stays';
  }

  private restsOnUnknown(refusal: Refusal): boolean {
    const place = [refusal.name, refusal.column].filter(Boolean).join('.');
    if (this.setAsideNames.some((name) => JUDGED_BY[name]?.includes(place))) return true;
    return this.variables.some(
      (path) => isAbout(refusal, path) || JUDGED_BY[path[0]]?.includes(place),
    );
  }
}
