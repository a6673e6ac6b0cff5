import type { DisplayMode, Glass } from '../emulator';
import { CharacterRow } from './character-row';

const LIGHTS_OFF = 0b01; // L
const LIGHTS_ALL_ON = 0b10; // H, which has priority

const DIGITS_BEFORE_K = 8;

export interface OkiDisplayShape {
  /** What each row adds to its RAMs' names: `['']` for one row. */
  rowSuffixes: readonly string[];
  /** The most digits, which reset selects. */
  digits: number;
  glyphSlots: number;
  /** The AD outputs of a digit. */
  symbolMask: number;
  /** Set for a chip whose reset clears its RAMs; any other is left with rubbish. */
  codeAfterReset?: number;
  /** The share of its brightest that a duty register value gives. */
  light(duty: number): number;
}

/** Sibling (MSM9202): a glyph is five columns from the left, with bit 0 on top. */
function bitOfDotRow(dotRow: number): number {
  return dotRow;
}

/** The RAMs and registers that OKI's character controllers and their relatives share. */
export class OkiDisplay {
  readonly rows: readonly CharacterRow[];
  lights: Exclude<DisplayMode, 'standby'> = 'off';
  standby = false;
  duty = 0;
  ports = 0;
  digits: number;

  constructor(private readonly shape: OkiDisplayShape) {
    this.digits = shape.digits;
    this.rows = shape.rowSuffixes.map(
      (suffix) =>
        new CharacterRow({
          codes: { name: `DCRAM${suffix}`, size: shape.digits },
          symbols: { name: `ADRAM${suffix}`, size: shape.digits, mask: shape.symbolMask },
          glyphs: { name: `CGRAM${suffix}`, size: shape.glyphSlots },
          firstGlyphCode: 0,
          bitOfDotRow,
        }),
    );
    this.reset();
  }

  get mode(): DisplayMode {
    return this.standby ? 'standby' : this.lights;
  }

  reset(): void {
    const { codeAfterReset } = this.shape;
    for (const row of this.rows) {
      if (codeAfterReset === undefined) row.scramble();
      else row.clear(codeAfterReset);
    }
    this.lights = 'off';
    this.standby = false;
    this.duty = 0;
    this.ports = 0;
    this.digits = this.shape.digits;
  }

  /**
   * From a command's L and H bits. Sibling (ML9204): neither is the normal display, which the
   * MSM9201's datasheet words as "maintain current states".
   */
  setLights(command: number): void {
    if (command & LIGHTS_ALL_ON) this.lights = 'test';
    else this.lights = command & LIGHTS_OFF ? 'off' : 'on';
  }

  /** From a command's K bits: 1 is nine digits, and 0 is all of them. */
  setDigits(k: number): void {
    this.digits = k === 0 ? this.shape.digits : DIGITS_BEFORE_K + k;
  }

  /** Names a RAM whose undefined contents are showing. */
  findUndefined(): string | undefined {
    if (this.mode !== 'on') return undefined;
    let name: string | undefined;
    for (let row = 0; row < this.rows.length; row++) {
      name ??= this.rows[row].findUndefined(this.digits);
    }
    return name;
  }

  glass(): Glass {
    return {
      mode: this.mode,
      duty: this.duty,
      light: this.shape.light(this.duty),
      ports: this.ports,
      rows: this.rows.map((row) => row.cells(this.digits)),
    };
  }
}
