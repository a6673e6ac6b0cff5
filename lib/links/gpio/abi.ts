// Version 2 of the GPIO character device, as <linux/gpio.h> lays it out. Its structs have no
// pointer or long, and align their 64-bit fields, so 32-bit ARM has the same offsets.
import type { Bit } from '../../base/frame';

const NAME_BYTES = 32;
const CHIP_INFO = { size: 68, label: 32, lines: 64 };
const LINE_INFO = { size: 256, consumer: 32, offset: 64, flags: 72 };
const CONFIG = { size: 272, flags: 0, attributes: 8, id: 32, value: 40, mask: 48 };
const REQUEST = { size: 592, offset: 0, consumer: 256, config: 288, lines: 560, fd: 588 };
const VALUES = { size: 16, bits: 0, mask: 8 };
export const EVENT_BYTES = 48;

const FLAG = { used: 1, input: 4, output: 8, risingEdge: 16, pullUp: 256 };
const OUTPUT_VALUES = 2;

const READS = 2;
const READS_AND_WRITES = 3;
const code = (direction: number, number: number, { size }: { size: number }): number =>
  ((direction << 30) | (size << 16) | (0xb4 << 8) | number) >>> 0;

export const IOCTL = {
  chipInfo: code(READS, 0x01, CHIP_INFO),
  lineInfo: code(READS_AND_WRITES, 0x05, LINE_INFO),
  requestLine: code(READS_AND_WRITES, 0x07, REQUEST),
  setConfig: code(READS_AND_WRITES, 0x0d, CONFIG),
  getValues: code(READS_AND_WRITES, 0x0e, VALUES),
  setValues: code(READS_AND_WRITES, 0x0f, VALUES),
};

/** An output at that level, or an input with a pull-up. `interrupt` also reports rising edges. */
export type LineMode = Bit | 'input' | 'interrupt';

function nameAt(struct: Buffer, start: number): string {
  return struct.toString('utf8', start, start + NAME_BYTES).split('\0')[0];
}

export function lineConfig(mode: LineMode): Buffer {
  const config = Buffer.alloc(CONFIG.size);
  if (typeof mode === 'string') {
    const edges = mode === 'interrupt' ? FLAG.risingEdge : 0;
    config.writeUInt32LE(FLAG.input | FLAG.pullUp | edges, CONFIG.flags);
    return config;
  }
  // Without a value, the kernel would drive the line low first.
  config.writeUInt32LE(FLAG.output, CONFIG.flags);
  config.writeUInt32LE(1, CONFIG.attributes);
  config.writeUInt32LE(OUTPUT_VALUES, CONFIG.id);
  config.writeUInt32LE(mode, CONFIG.value);
  config.writeUInt32LE(1, CONFIG.mask);
  return config;
}

/** For a request of one line. */
export function lineValue(level: Bit): Buffer {
  const values = Buffer.alloc(VALUES.size);
  values[VALUES.bits] = level;
  values[VALUES.mask] = 1;
  return values;
}

/** Throws an error with the system's `code`. */
export type Ioctl = (fd: number, request: number, struct: Buffer) => void;

const answer = lineValue(0);

export function readLevel(ioctl: Ioctl, line: number): Bit {
  ioctl(line, IOCTL.getValues, answer);
  return (answer[VALUES.bits] & 1) as Bit;
}

export function readChipInfo(ioctl: Ioctl, chip: number): { label: string; lineCount: number } {
  const info = Buffer.alloc(CHIP_INFO.size);
  ioctl(chip, IOCTL.chipInfo, info);
  return { label: nameAt(info, CHIP_INFO.label), lineCount: info.readUInt32LE(CHIP_INFO.lines) };
}

/** Undefined for a free pin. The name may be empty. */
export function readHolder(ioctl: Ioctl, chip: number, pin: number): string | undefined {
  const info = Buffer.alloc(LINE_INFO.size);
  info.writeUInt32LE(pin, LINE_INFO.offset);
  ioctl(chip, IOCTL.lineInfo, info);
  return info[LINE_INFO.flags] & FLAG.used ? nameAt(info, LINE_INFO.consumer) : undefined;
}

/** The name that other programs see on a pin that this package holds. */
export const CONSUMER = 'node-red-vfd';

/** Returns the line's descriptor. */
export function requestLine(ioctl: Ioctl, chip: number, pin: number, mode: LineMode): number {
  const request = Buffer.alloc(REQUEST.size);
  request.writeUInt32LE(pin, REQUEST.offset);
  request.write(CONSUMER, REQUEST.consumer);
  lineConfig(mode).copy(request, REQUEST.config);
  request.writeUInt32LE(1, REQUEST.lines);
  ioctl(chip, IOCTL.requestLine, request);
  return request.readInt32LE(REQUEST.fd);
}
