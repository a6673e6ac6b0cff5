import type { Board } from '../glass/board';
import { brightnessFor, dutyFor, type Lighting } from '../glass/lighting';
import type { Update } from './messages/update';
import type { Settings } from './settings';

export type LightingRequest = Pick<Update, 'display' | 'brightness' | 'duty'>;

/** Why the glass is not lit as messages have asked, and what it will go back to. */
export interface Override {
  cause: 'idle' | 'notification';
  asked: Pick<Lighting, 'display' | 'brightness'>;
}

export interface Lit {
  lighting: Lighting;
  override?: Override;
}

function overridden(asked: Lighting, cause: Override['cause'], lighting: Lighting): Lit {
  const { display, brightness } = asked;
  return { lighting, override: { cause, asked: { display, brightness } } };
}

/** How the glass is to be lit: as messages have asked, unless something overrides that. */
export class Lights {
  /** What messages have said. The settings give the rest. */
  asked: LightingRequest = {};
  /** The last level that was not dark. */
  private litLevel: LightingRequest;
  private idleAt = Infinity;

  constructor(
    private readonly board: Board<Settings>,
    now: number,
  ) {
    this.litLevel = { brightness: board.settings.brightness || 100 };
    this.wake(now);
  }

  apply({ display, brightness, duty }: LightingRequest, now: number): void {
    if ((display ?? brightness ?? duty) === undefined) return;
    const level = (brightness ?? duty) === undefined ? this.asked : { brightness, duty };
    this.asked = { ...level, display: display ?? this.asked.display };
    if (this.lightingFor(level).brightness > 0) this.litLevel = level;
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

  at(now: number): Lit {
    const asked = this.lightingFor(this.asked);
    const { idleBrightness } = this.board.settings;
    if (now < this.idleAt || idleBrightness >= asked.brightness) return { lighting: asked };
    const dimmed = this.lightingFor({ display: asked.display, brightness: idleBrightness });
    return overridden(asked, 'idle', dimmed);
  }

  /** For a notification that must be seen, whatever has darkened the glass. */
  litUp(): Lit {
    const asked = this.lightingFor(this.asked);
    if (asked.display === 'on' && asked.brightness > 0) return { lighting: asked };
    return overridden(asked, 'notification', this.lightingFor({ ...this.litLevel, display: 'on' }));
  }

  private lightingFor(request: LightingRequest): Lighting {
    const { chip, settings } = this.board;
    const { display = 'on', brightness = settings.brightness, duty } = request;
    if (duty === undefined || !chip.dimming) {
      return { display, brightness, duty: dutyFor(brightness, chip.dimming) };
    }
    return {
      display,
      brightness: brightnessFor(duty, chip.dimming),
      duty: Math.min(duty, chip.dimming.brightest),
    };
  }
}
