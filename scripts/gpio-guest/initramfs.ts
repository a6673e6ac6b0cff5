import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from '../project';

/** The only folders of this machine that the guest sees. */
export const SHARED_FOLDERS = ['dist', 'node_modules'];

export interface Job {
  /** TypeScript and C files, from the project's root. Each becomes a program in `guest/`. */
  programs: string[];
  /** A shell command, run in the guest's copy of the project's root. */
  command: string;
}

function librariesOf(program: string): string[] {
  return execFileSync('ldd', [program], { encoding: 'utf8' }).match(/\/\S+(?= \(0x)/g) ?? [];
}

function compile(source: string, folder: string): void {
  const output = join(folder, basename(source, extname(source)));
  if (extname(source) === '.c') {
    execFileSync('gcc-12', ['-O2', '-Wall', '-Werror', '-o', output, source]);
    return;
  }
  buildSync({
    entryPoints: [source],
    outfile: `${output}.js`,
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
}

/** Lays the guest's files out in the new folder `tree`, and returns them as an archive. */
export function packInitramfs(kernel: string, { programs, command }: Job, tree: string): Buffer {
  const copy = (from: string, to = from): void =>
    cpSync(from, join(tree, to), { recursive: true, dereference: true });

  copy(join(kernel, 'busybox'), 'bin/busybox');
  copy(join(kernel, 'modules'), 'modules');
  copy(join(__dirname, 'init.sh'), 'init');
  chmodSync(join(tree, 'init'), 0o755);
  copy(process.execPath, 'usr/bin/node');
  copy('/usr/bin/chrt');
  for (const library of librariesOf(process.execPath)) copy(library);
  copy(join(ROOT, 'package.json'), 'project/package.json');
  for (const folder of [...SHARED_FOLDERS, 'guest']) mkdirSync(join(tree, 'project', folder));
  for (const program of programs) compile(join(ROOT, program), join(tree, 'project/guest'));
  writeFileSync(join(tree, 'command'), command);

  return execFileSync(join(kernel, 'busybox'), ['cpio', '-o', '-H', 'newc', '-R', '0:0'], {
    cwd: tree,
    input: readdirSync(tree, { recursive: true }).sort().join('\n'),
    maxBuffer: Infinity,
    stdio: 'pipe',
  });
}
