/** What the Arduino IDE tells the compiler. */
export interface Arduino {
  processor: string;
  megahertz: number;
  /** The core's folder with its pin table. */
  pins: string;
  defines: string[];
}

export interface Variant {
  name: string;
  arduino: Arduino;
  /** The committed file, from the package's root. A variant without one only has to build. */
  file?: string;
}

export interface Unfit {
  name: string;
  arduino: Arduino;
  /** Part of what the compiler must say. */
  message: string;
}

const UNO: Arduino = { processor: 'atmega328p', megahertz: 16, pins: 'standard', defines: [] };
const NANO: Arduino = { ...UNO, pins: 'eightanaloginputs' };
const SLOW_PRO_MINI: Arduino = { ...NANO, megahertz: 8 };
const MEGA: Arduino = { ...UNO, processor: 'atmega2560', pins: 'mega' };
const LEONARDO: Arduino = {
  ...UNO,
  processor: 'atmega32u4',
  pins: 'leonardo',
  defines: ['USB_VID=0x2341', 'USB_PID=0x8036'],
};

function at(baud: number, arduino: Arduino): Arduino {
  return { ...arduino, defines: [...arduino.defines, `BAUD_RATE=${baud}`] };
}

export const VARIANTS: Variant[] = [
  { name: 'Uno', arduino: UNO, file: 'firmware/vfd-bridge-atmega328p.hex' },
  {
    name: 'fast Uno',
    arduino: at(1_000_000, UNO),
    file: 'firmware/vfd-bridge-atmega328p-1000000.hex',
  },
  { name: 'Nano', arduino: NANO },
  { name: 'Pro Mini at 8 MHz', arduino: at(57_600, SLOW_PRO_MINI) },
  { name: 'Mega 2560', arduino: MEGA },
  { name: 'Leonardo', arduino: LEONARDO },
  { name: 'portable', arduino: { ...UNO, defines: ['VFD_PORTABLE'] } },
];

const BAD_RATE = 'cannot keep BAUD_RATE';

export const UNFIT: Unfit[] = [
  ...[230_400, 460_800, 921_600, 2_000_000].map((baud) => ({
    name: `${baud} baud at 16 MHz`,
    arduino: at(baud, UNO),
    message: BAD_RATE,
  })),
  { name: '115200 baud at 8 MHz', arduino: SLOW_PRO_MINI, message: BAD_RATE },
  { name: '4800 baud', arduino: at(4800, UNO), message: 'below 9600' },
  { name: 'ATmega168', arduino: { ...NANO, processor: 'atmega168' }, message: 'too little RAM' },
  // These two stand in for cores that Debian does not have.
  { name: 'another family', arduino: { ...UNO, processor: 'atmega8' }, message: 'not supported' },
  { name: 'LGT8F', arduino: { ...UNO, defines: ['__LGT8F__'] }, message: 'waits short' },
];
