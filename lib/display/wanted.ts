import type { Board } from '../faces/board';
import type { Scene } from '../faces/face';
import type { Lamp, LampChange } from '../faces/lamp';
import type { Update } from '../messages/update';
import { EMPTY_SCREEN, ScreenEditor } from '../screens/screen';
import { Stage } from '../screens/stage';
import { Typesetter } from '../screens/typesetter';
import { brightnessFor, dutyFor, type Lighting } from './lighting';

/** Everything that is wanted of the glass at one moment. */
export interface Picture {
  scene: Scene;
  lighting: Lighting;
}

/** The sum of all messages so far. */
export class Wanted {
  ports: number;
  private lighting: Lighting;
  private screen = EMPTY_SCREEN;
  private readonly lamps = new Set<Lamp>();
  private readonly typesetter: Typesetter;
  private readonly editor: ScreenEditor;
  private readonly stage: Stage;

  constructor(private readonly board: Board) {
    const { chip, settings, face } = board;
    const { brightness } = settings;
    this.ports = chip.ports?.afterReset ?? 0;
    this.lighting = { display: 'on', brightness, duty: dutyFor(brightness, chip.dimming) };
    this.typesetter = new Typesetter(face);
    this.editor = new ScreenEditor(this.typesetter, settings);
    this.stage = new Stage(this.typesetter);
  }

  get isInStandby(): boolean {
    return this.lighting.display === 'standby';
  }

  /** Applies all of an update, or throws and applies none. */
  apply(update: Update): void {
    const { glyphs, ports, symbols, segments } = update;
    if (glyphs) this.typesetter.define(glyphs);
    this.screen = this.editor.edit(this.screen, update);
    this.light(update);
    if (ports) this.ports = (this.ports & ~ports.mask) | ports.levels;
    if (segments) this.switchLamps(segments, this.board.face.digitLamps.flat());
    if (symbols) this.switchLamps(symbols);
  }

  picture(): Picture {
    const cells = this.stage.show(this.screen);
    const scene = { cells, lamps: new Set(this.lamps), blink: this.screen.blink };
    return { scene, lighting: this.lighting };
  }

  private light({ display, brightness, duty }: Update): void {
    const { dimming } = this.board.chip;
    if (display) this.lighting = { ...this.lighting, display };
    if (brightness !== undefined) {
      this.lighting = { ...this.lighting, brightness, duty: dutyFor(brightness, dimming) };
    } else if (duty !== undefined && dimming) {
      const clamped = Math.min(duty, dimming.brightest);
      this.lighting = { ...this.lighting, brightness: brightnessFor(duty, dimming), duty: clamped };
    }
  }

  private switchLamps(change: LampChange, except: readonly Lamp[] = []): void {
    for (const [lamp, on] of change) {
      if (on && !except.includes(lamp)) this.lamps.add(lamp);
      else this.lamps.delete(lamp);
    }
  }
}
