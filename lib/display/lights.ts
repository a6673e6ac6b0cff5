import type { Board } from '../glass/board';
import { brightnessFor, dutyFor, type Lighting } from '../glass/lighting';
import type { Update } from './messages/update';
import type { Settings } from './settings';

export type LightingRequest = Pick<Update, 'display' | 'brightness' | 'duty'>;

/** How the glass is to be lit: as messages have asked, or dimmer while it is idle. */
export class Lights {
  /** What messages have said. The settings give the rest. */
  asked: LightingRequest = {};
  private idleAt = Infinity;

  constructor(
    private readonly board: Board<Settings>,
    now: number,
  ) {
    this.wake(now);
  }

  apply({ display, brightness, duty }: LightingRequest, now: number): void {
    if ((display ?? brightness ?? duty) === undefined) return;
    const level = (brightness ?? duty) === undefined ? this.asked : { brightness, duty };
    this.asked = { ...level, display: display ?? this.asked.display };
    this.wake(now);
  }

  /** Returns whether the display was idle. */
  wake(now: number): boolean {
    const { idleAfter } = this.board.settings;
    const wasIdle = now >= this.idleAt;
    this.idleAt = idleAfter ? now + idleAfter * 1000 : Infinity;
    return wasIdle;
  }

  nextChangeAfter(now: number): number {
    return now < this.idleAt ? this.idleAt : Infinity;
  }

  at(now: number): Lighting {
    const { chip, settings } = this.board;
    const { display = 'on', brightness = settings.brightness, duty } = this.asked;
    const atBrightness = (level: number): Lighting => ({
      display,
      brightness: level,
      duty: dutyFor(level, chip.dimming),
    });
    const awake =
      duty === undefined || !chip.dimming
        ? atBrightness(brightness)
        : {
            display,
            brightness: brightnessFor(duty, chip.dimming),
            duty: Math.min(duty, chip.dimming.brightest),
          };
    const dims = now >= this.idleAt && settings.idleBrightness < awake.brightness;
    return dims ? atBrightness(settings.idleBrightness) : awake;
  }
}
