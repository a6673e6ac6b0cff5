import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** The guest cannot be made on this machine. The message says what would help. */
export class NoGuest extends Error {}

const DEBIAN_PACKAGES = ['qemu-system-x86', 'gcc-12', 'libc6-dev', 'libelf1', 'make', 'xz-utils'];

function isInstalled(name: string): boolean {
  const query = ['--show', '--showformat=${db:Status-Status}\n', name];
  return /^installed$/m.test(spawnSync('dpkg-query', query, { encoding: 'utf8' }).stdout);
}

export function checkNeeds(): void {
  // The guest runs this machine's own Node.js, on a kernel from its package sources.
  if (process.arch !== 'x64' || !existsSync('/etc/debian_version')) {
    throw new NoGuest('The GPIO guest can only be built on Debian 12 for x86-64.');
  }
  const missing = DEBIAN_PACKAGES.filter((name) => !isInstalled(name));
  if (missing.length === 0) return;
  throw new NoGuest(
    'The GPIO guest needs Debian packages that are missing. Install them with:\n' +
      `  sudo apt-get install ${missing.join(' ')}`,
  );
}
