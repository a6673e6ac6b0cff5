import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';
import { ROOT } from '../project';
import type { Files } from './files';

/** The bundle's one global name in the browser. */
export const EDITOR_GLOBAL = 'vfdPanelEditor';

export interface Definition {
  defaults: Record<string, { type?: string }>;
}

export interface EditorBundle {
  files: Files;
  /** What each node type gives to `registerType`. */
  definitions: Record<string, Definition | undefined>;
}

// Loading the bundle touches neither the page nor RED, so it can be asked here what it defines.
function definitionsIn(script: string): EditorBundle['definitions'] {
  const globals = { TextDecoder, TextEncoder };
  return runInNewContext(`${script}\n${EDITOR_GLOBAL}.definitions`, globals);
}

export async function bundleEditor(): Promise<EditorBundle> {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: [
      { in: 'nodes/editor/index.ts', out: 'editor' },
      { in: 'nodes/editor/styles/index.css', out: 'editor' },
    ],
    outdir: 'resources',
    bundle: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    globalName: EDITOR_GLOBAL,
    // Every node's page names the bundle, since any of the others may be disabled.
    banner: { js: `"use strict";if(!globalThis.${EDITOR_GLOBAL}){` },
    footer: { js: '}' },
    write: false,
    logLevel: 'silent',
  });
  const files: Files = new Map(outputFiles.map((file) => [file.path, Buffer.from(file.contents)]));
  const script = String(files.get(join(ROOT, 'resources/editor.js')));
  return { files, definitions: definitionsIn(script) };
}
