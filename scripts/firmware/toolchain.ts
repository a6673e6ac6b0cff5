import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, readdirSync } from 'node:fs';
import { basename, extname, join } from 'node:path';

const ARDUINO = '/usr/share/arduino/hardware/arduino/avr';
const CORE = join(ARDUINO, 'cores/arduino');
const UNO_PINS = join(ARDUINO, 'variants/standard');

const MISSING_TOOLS =
  "Building the firmware needs Debian's AVR packages. Install them with:\n" +
  '  sudo apt-get install gcc-avr avr-libc arduino-core-avr';

// These are the flags that the Arduino IDE gives an Uno, less -fpermissive and debug information.
const TARGET_FLAGS = ['-mmcu=atmega328p', '-Os', '-flto'];
const COMPILE_FLAGS = [
  ...TARGET_FLAGS,
  '-ffunction-sections',
  '-fdata-sections',
  '-DF_CPU=16000000L',
  '-DARDUINO=10819',
  '-DARDUINO_AVR_UNO',
  '-DARDUINO_ARCH_AVR',
  // Debian's core uses this name, and Debian's compiler does not define it for C++.
  '-DDECIMAL_DIG=__DECIMAL_DIG__',
  `-I${CORE}`,
  `-I${UNO_PINS}`,
];
const CPP_FLAGS = ['-x', 'c++', '-std=gnu++11', '-fno-exceptions', '-fno-threadsafe-statics'];
const FLAGS_BY_EXTENSION: Record<string, string[]> = {
  '.c': ['-std=gnu11'],
  '.cpp': CPP_FLAGS,
  '.ino': [...CPP_FLAGS, '-include', 'Arduino.h'],
};
const STRICT_FLAGS = ['-Wall', '-Wextra', '-Werror'];

export interface Image {
  /** The program, as the text of an Intel HEX file. */
  hex: string;
  flashBytes: number;
  /** Static data only: the stack needs room besides. */
  ramBytes: number;
}

function run(tool: string, parameters: string[], folder: string): string {
  const result = spawnSync(tool, parameters, { cwd: folder, encoding: 'utf8' });
  if (result.error) {
    const isMissing = 'code' in result.error && result.error.code === 'ENOENT';
    throw isMissing ? new Error(MISSING_TOOLS) : result.error;
  }
  if (result.status !== 0) throw new Error(`${tool} failed:\n${result.stderr}`);
  return result.stdout;
}

/** Compiles by bare names and in a fixed order, so that no path or file system shapes the result. */
function compileFolder(sources: string, output: string, extraFlags: string[]): string[] {
  mkdirSync(output, { recursive: true });
  const objects: string[] = [];
  for (const name of readdirSync(sources).sort()) {
    const languageFlags = FLAGS_BY_EXTENSION[extname(name)];
    if (!languageFlags) continue;

    const object = join(output, `${name}.o`);
    const flags = [...COMPILE_FLAGS, ...languageFlags, ...extraFlags, `-frandom-seed=${name}`];
    run('avr-gcc', [...flags, '-c', name, '-o', object], sources);
    objects.push(object);
  }
  return objects;
}

/** Builds the Arduino core as an archive, from which the linker takes only what a sketch uses. */
export function buildCore(output: string): string {
  if (!existsSync(CORE)) throw new Error(MISSING_TOOLS);

  const objects = compileFolder(CORE, output, ['-w']);
  const archive = join(output, 'core.a');
  run('avr-gcc-ar', ['rcs', archive, ...objects], output);
  return archive;
}

function sectionSize(report: string, section: string): number {
  const row = report.split('\n').find((line) => line.startsWith(`${section} `));
  return row ? Number(row.split(/\s+/)[1]) : 0;
}

export function buildSketch(
  sketch: string,
  defines: string[],
  core: string,
  output: string,
): Image {
  const defineFlags = defines.map((define) => `-D${define}`);
  const objects = compileFolder(sketch, output, [...STRICT_FLAGS, ...defineFlags]);
  const inputs = [...objects.map((object) => basename(object)), core, '-lm'];
  const linkFlags = [...TARGET_FLAGS, '-fuse-linker-plugin', '-Wl,--gc-sections'];
  run('avr-gcc', [...linkFlags, '-o', 'sketch.elf', ...inputs], output);
  run('avr-objcopy', ['-O', 'ihex', '-R', '.eeprom', 'sketch.elf', 'sketch.hex'], output);

  const sizes = run('avr-size', ['-A', 'sketch.elf'], output);
  return {
    hex: readFileSync(join(output, 'sketch.hex'), 'ascii'),
    flashBytes: sectionSize(sizes, '.text') + sectionSize(sizes, '.data'),
    ramBytes: sectionSize(sizes, '.data') + sectionSize(sizes, '.bss'),
  };
}
