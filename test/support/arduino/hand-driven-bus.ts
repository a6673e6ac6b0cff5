import type { Emulator, ReportViolation } from '../../../lib/chips/emulator';
import type { Bit } from '../../../lib/base/frame';
import type { Pins } from '../../../lib/links/clocked/pins';
import { datasheets } from './datasheets';
import type { Drive } from './pins';
import { Wiring } from './wiring';

export const PINS = {
  csPin: 4,
  clockPin: 5,
  dataPin: 6,
  cdPin: 7,
  dataInPin: 8,
  intPin: 9,
  resetPin: 10,
};

/** In nanoseconds, and longer than any chip asks for. */
const AMPLE = 1_000_000_000;

/** A chip that takes any bits, so that only the wiring has anything to report. */
export function tolerantChip(mode = 'on'): Emulator {
  const ignore = () => {};
  return {
    select: ignore,
    deselect: ignore,
    clockFall: ignore,
    clockRise: ignore,
    reset: ignore,
    powerCycle: ignore,
    output: undefined,
    interrupt: false,
    glass: () => ({ mode, duty: 0, light: 0, ports: 0, rows: [] }),
  } as Emulator;
}

/** The wiring of one chip, with a test in the place of the Arduino. Calls chain in time order. */
export class HandDrivenBus {
  readonly wiring = new Wiring(() => this.time);
  readonly socket;
  private readonly csActive: Bit;
  private time = 0;

  constructor(
    chipId: string,
    createEmulator: (report: ReportViolation) => Emulator = () => tolerantChip(),
    pins: Partial<Pins> = PINS,
  ) {
    this.csActive = datasheets[chipId].csActive;
    this.socket = this.wiring.attach(chipId, createEmulator, pins);
    this.set('clockPin', 1).set('dataPin', 0).set('cdPin', 0).wait();
  }

  /** Without the chip's name and the time. */
  get violations(): string[] {
    return this.wiring.violations.map((text) => text.replace(/^[a-z\d]+: | \(at .*\)$/g, ''));
  }

  wait(nanoseconds = AMPLE): this {
    this.time += nanoseconds;
    return this;
  }

  set(pin: keyof Pins, drive: Drive): this {
    this.wiring.drive([[PINS[pin], drive]]);
    return this;
  }

  read(pin: keyof Pins): Bit {
    return this.wiring.read(PINS[pin]);
  }

  select(): this {
    return this.set('csPin', this.csActive);
  }

  deselect(): this {
    return this.set('csPin', this.csActive ? 0 : 1);
  }

  fall(): this {
    return this.set('clockPin', 0);
  }

  rise(): this {
    return this.set('clockPin', 1);
  }

  /** Slowly, and in time order. It ends on the last rising edge. */
  clock(bits: string): this {
    for (const bit of bits.replaceAll(' ', '')) {
      this.wait().fall();
      this.set('dataPin', bit === '1' ? 1 : 0);
      this.wait().rise();
    }
    return this;
  }

  frame(bits: string): this {
    return this.select().clock(bits).wait().deselect().wait();
  }
}
