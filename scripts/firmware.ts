import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { messageOf } from '../lib/base/errors';
import { buildCore, buildSketch, type Image } from './firmware/toolchain';
import { ROOT } from './project';

const SKETCH = join(ROOT, 'firmware/vfd-bridge');

/** What an Uno has, less its bootloader. */
const FLASH_BYTES = 32256;
const RAM_BYTES = 2048;

interface Variant {
  name: string;
  defines: string[];
  /** The committed file, from the package's root. A variant without one only has to compile. */
  file?: string;
}

const VARIANTS: Variant[] = [
  { name: 'default', defines: [], file: 'firmware/vfd-bridge-atmega328p.hex' },
  {
    name: 'fast',
    defines: ['BAUD_RATE=1000000'],
    file: 'firmware/vfd-bridge-atmega328p-1000000.hex',
  },
  { name: 'portable', defines: ['VFD_PORTABLE'] },
];

function describeUse({ flashBytes, ramBytes }: Image): string {
  return `${flashBytes} of ${FLASH_BYTES} bytes of flash, ${ramBytes} of ${RAM_BYTES} bytes of RAM`;
}

/** Git may have changed the line ends on checkout. */
function withPlainLineEnds(hex: string): string {
  return hex.replaceAll('\r\n', '\n');
}

/** Builds every variant, and returns the text that each committed file should have. */
function buildAll(): Map<string, string> {
  const folder = mkdtempSync(join(tmpdir(), 'vfd-firmware-'));
  try {
    const core = buildCore(join(folder, 'core'));
    const built = new Map<string, string>();
    for (const { name, defines, file } of VARIANTS) {
      const image = buildSketch(SKETCH, defines, core, join(folder, name));
      console.log(`${file ?? `${name} build, not kept`}: ${describeUse(image)}`);
      if (file) built.set(file, withPlainLineEnds(image.hex));
    }
    return built;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function isUpToDate(file: string, hex: string): boolean {
  const path = join(ROOT, file);
  return existsSync(path) && withPlainLineEnds(readFileSync(path, 'ascii')) === hex;
}

function check(built: Map<string, string>): void {
  const stale = [...built].filter(([file, hex]) => !isUpToDate(file, hex)).map(([file]) => file);
  if (stale.length > 0) {
    throw new Error(
      `The sources do not build to ${stale.join(' or ')}.\n` +
        'Run "npm run firmware" and commit the result. ' +
        "If the sources have not changed, the compiler or the core differs from Debian 12's.",
    );
  }
  console.log('The hex files match the sources.');
}

function save(built: Map<string, string>): void {
  for (const [file, hex] of built) writeFileSync(join(ROOT, file), hex);
}

try {
  const { values } = parseArgs({ options: { check: { type: 'boolean' } } });
  const finish = values.check ? check : save;
  finish(buildAll());
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
