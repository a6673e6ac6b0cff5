import { byteFrame } from '../../base/frame';
import { characterDriver, okiRow } from '../character-driver';
import type { Driver } from '../driver';
import type { ChipSettings } from '../settings';

const RAM = { DCRAM: 0x20, CGRAM: 0x40, ADRAM: 0x60 };
const DIGITS = 0xe0;
const DUTY = 0xe4;
const LIGHTS_NORMAL = 0xe8;
const LIGHTS_OFF = 0xea;
const RUN = 0xec;
const STANDBY = 0xed;

export function createDriver({ grids }: ChipSettings): Driver {
  return characterDriver({
    configure: [byteFrame(DIGITS, grids - 1)],
    lights: { on: byteFrame(LIGHTS_NORMAL), off: byteFrame(LIGHTS_OFF) },
    standby: { enter: byteFrame(STANDBY), leave: byteFrame(RUN) },
    duty: (value) => byteFrame(DUTY, value),
    rows: [okiRow(RAM)],
  });
}
