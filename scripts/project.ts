import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

interface Manifest {
  name: string;
  'node-red': { nodes: Record<string, string> };
}

export const ROOT = resolve(__dirname, '..');

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as Manifest;

export const PACKAGE_NAME = manifest.name;

/** Each node type's built file, from the package's root. */
export const NODE_FILES = manifest['node-red'].nodes;
