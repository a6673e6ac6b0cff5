import type { Dimming } from '../chips/chip';
import type { DisplayMode } from '../chips/emulator';

/** How the user wants the glass lit. */
export interface Lighting {
  display: DisplayMode;
  brightness: number;
  duty: number;
}

// The eye's response is roughly a square root, which a register with many steps can make up for.
function curveOf({ dimmest, brightest }: Dimming): number {
  return brightest - dimmest > 100 ? 2 : 1;
}

export function dutyFor(brightness: number, dimming: Dimming | undefined): number {
  if (!dimming || brightness === 0) return 0;
  const share = (Math.max(1, brightness) - 1) / 99;
  const { dimmest, brightest } = dimming;
  return dimmest + Math.round(share ** curveOf(dimming) * (brightest - dimmest));
}

export function brightnessFor(duty: number, dimming: Dimming | undefined): number {
  if (!dimming) return 100;
  const { dimmest, brightest } = dimming;
  if (duty < dimmest) return 0;
  const share = Math.min(1, (duty - dimmest) / (brightest - dimmest));
  return 1 + Math.round(share ** (1 / curveOf(dimming)) * 99);
}

/** Brightness 0 puts the lights out, because the lowest duty of some chips still glows. */
export function modeFor({ display, brightness }: Lighting): DisplayMode {
  return brightness === 0 && display !== 'standby' ? 'off' : display;
}
