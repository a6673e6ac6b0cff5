import { existsSync, lstatSync, mkdirSync, symlinkSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PACKAGE_NAME, ROOT } from '../project';

export const FLOW_FILE = 'flows.json';

/** Installs this checkout as `npm install <folder>` would, so resources and examples work. */
export function linkPackage(userDirectory: string): void {
  const link = join(userDirectory, 'node_modules', PACKAGE_NAME);
  mkdirSync(dirname(link), { recursive: true });
  // An old link dangles once the checkout has moved.
  if (lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) unlinkSync(link);
  // Windows lets anyone make a junction. Other systems ignore the type.
  if (!existsSync(link)) symlinkSync(ROOT, link, 'junction');

  const manifestFile = join(userDirectory, 'package.json');
  if (existsSync(manifestFile)) return;
  const manifest = { private: true, dependencies: { [PACKAGE_NAME]: `file:${ROOT}` } };
  writeFileSync(manifestFile, JSON.stringify(manifest, null, 2));
}
