import * as fs from 'node:fs';
import { dirname, join, relative } from 'node:path';

/** Contents by absolute path. */
export type Files = Map<string, Buffer>;

const UNFINISHED = '.unfinished';

function pathsIn(folder: string): string[] {
  return fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

/** A folder's files, under the paths that they would have in `destination`. */
export function readFolder(folder: string, destination: string): Files {
  const files: Files = new Map();
  for (const path of pathsIn(folder)) {
    files.set(join(destination, relative(folder, path)), fs.readFileSync(path));
  }
  return files;
}

// A rename is atomic, so a running test never reads half a file.
function writeIfChanged(path: string, contents: Buffer): void {
  if (fs.existsSync(path) && fs.readFileSync(path).equals(contents)) return;
  const draft = `${path}.${process.pid}${UNFINISHED}`;
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(draft, contents);
  fs.renameSync(draft, path);
}

/** Leaves the folder with these files alone, without ever emptying it. */
export function replaceFolder(folder: string, files: Files): void {
  for (const [path, contents] of files) writeIfChanged(path, contents);
  for (const path of pathsIn(folder)) {
    // An unfinished file belongs to another build that is running.
    if (!files.has(path) && !path.endsWith(UNFINISHED)) fs.rmSync(path, { force: true });
  }
}
