import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { cachedFolder } from '../cache';
import { NoGuest } from './needs';

const RECIPE = join(__dirname, 'build-kernel.sh');

/** The folder that the recipe fills. */
export function cachedKernel(): string {
  return cachedFolder('gpio-guest', [RECIPE], (unfinished, folder) => {
    console.log(`Downloading 280 MB of Debian's kernel packages, to build ${folder} once.`);
    if (spawnSync('bash', [RECIPE, unfinished], { stdio: 'inherit' }).status !== 0) {
      throw new NoGuest("The GPIO guest's kernel could not be built, for the reason above.");
    }
  });
}
