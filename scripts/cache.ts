import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'node-red-vfd');

/**
 * A folder that is filled once, and shared by every checkout with the same recipe files. It gets
 * its name only when `fill` has returned, so one that was cut short is never taken for whole.
 */
export function cachedFolder(
  name: string,
  recipe: string[],
  fill: (unfinished: string, folder: string) => void,
): string {
  const hash = createHash('sha256');
  for (const file of recipe) hash.update(readFileSync(file));
  const folder = join(CACHE, `${name}-${hash.digest('hex').slice(0, 12)}`);
  if (existsSync(folder)) return folder;

  mkdirSync(CACHE, { recursive: true });
  const unfinished = mkdtempSync(`${folder}-unfinished-`);
  try {
    fill(unfinished, folder);
    // Another run may have finished first.
    if (!existsSync(folder)) renameSync(unfinished, folder);
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
  return folder;
}
