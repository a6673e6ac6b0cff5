import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../project';
import { readFolder, type Files } from './files';

export interface Compiled {
  files: Files;
  /** Type errors do not stop the output, so that unfinished work can be tried. */
  errors?: string;
}

function runCompiler(outDir: string): Promise<string | undefined> {
  const command = [require.resolve('typescript/bin/tsc'), '-p', '.', '--outDir', outDir];
  return new Promise((resolve) => {
    execFile(process.execPath, command, { cwd: ROOT }, (error, report) => {
      resolve(error ? report || error.message : undefined);
    });
  });
}

/** The library and the run-time nodes, as they belong in dist/. */
export async function compile(): Promise<Compiled> {
  const staging = mkdtempSync(join(tmpdir(), 'vfd-build-'));
  try {
    const errors = await runCompiler(staging);
    // The help ships inside the nodes' pages, so the code that writes it stays behind.
    rmSync(join(staging, 'nodes/help'), { recursive: true, force: true });
    const files = readFolder(staging, join(ROOT, 'dist'));
    // Only the library is imported, so only it needs types.
    for (const path of files.keys()) {
      if (path.startsWith(join(ROOT, 'dist/nodes')) && path.endsWith('.d.ts')) files.delete(path);
    }
    if (files.size === 0) throw new Error(errors ?? 'The compiler wrote nothing.');
    return { files, errors };
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}
