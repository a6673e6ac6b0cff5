import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from '../project';
import type { Files } from './files';

/**
 * any-ascii is an ES module, which `require` cannot load on Node.js 22.0 to 22.11. So the one file
 * that imports it is built with the library inside, and takes the place of the compiler's.
 */
export async function bundleTransliterator(): Promise<Files> {
  const licence = readFileSync(join(ROOT, 'node_modules/any-ascii/LICENSE'), 'utf8');
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: ['lib/text/transliterate.ts'],
    outdir: 'dist/lib/text',
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    footer: { js: `/*! This file includes any-ascii.\n\n${licence}*/` },
    write: false,
    logLevel: 'silent',
  });
  return new Map(outputFiles.map((file) => [file.path, Buffer.from(file.contents)]));
}
