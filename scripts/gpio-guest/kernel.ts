import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { NoGuest } from './needs';

const RECIPE = join(__dirname, 'build-kernel.sh');
const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'node-red-vfd');

/** The folder that the recipe fills. Every checkout with the same recipe shares it. */
export function cachedKernel(): string {
  const key = createHash('sha256').update(readFileSync(RECIPE)).digest('hex').slice(0, 12);
  const folder = join(CACHE, `gpio-guest-${key}`);
  if (existsSync(folder)) return folder;

  console.log(`Downloading 280 MB of Debian's kernel packages, to build ${folder} once.`);
  mkdirSync(CACHE, { recursive: true });
  const unfinished = mkdtempSync(`${folder}-unfinished-`);
  try {
    if (spawnSync('bash', [RECIPE, unfinished], { stdio: 'inherit' }).status !== 0) {
      throw new NoGuest("The GPIO guest's kernel could not be built, for the reason above.");
    }
    // Another run may have finished first.
    if (!existsSync(folder)) renameSync(unfinished, folder);
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
  return folder;
}
