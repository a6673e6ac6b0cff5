import { isBlank, type Reader } from '../values/readers';

/** A node's settings as a flow holds them: any may be missing, and numbers may be strings. */
export type SavedSettings = Readonly<Record<string, unknown>>;

export interface Setting<T> {
  name: string;
  read: Reader<T>;
  /** What a missing or empty setting means. */
  fallback: T;
}

export function setting<T>(name: string, read: Reader<T>, fallback: NoInfer<T>): Setting<T> {
  return { name, read, fallback };
}

export function valueOf<T>({ name, read, fallback }: Setting<T>, saved: SavedSettings): T {
  return isBlank(saved[name]) ? fallback : read(saved[name], name);
}

export type SettingGroup<T> = { [Key in keyof T]-?: Omit<Setting<T[Key]>, 'name'> };

/** Reads settings that depend on nothing else, and that are saved under their keys. */
export function valuesOf<T extends object>(group: SettingGroup<T>, saved: SavedSettings): T {
  const names = Object.keys(group) as (keyof T & string)[];
  const entries = names.map((name) => [name, valueOf({ name, ...group[name] }, saved)]);
  return Object.fromEntries(entries) as T;
}
