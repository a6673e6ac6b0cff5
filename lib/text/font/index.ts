import { BLANK_DOTS, type Dots, SOLID_DOTS, shapeOf } from '../dots';
import { ASCII } from './ascii';
import type { Glyphs } from './pictures';

export const ICONS: ReadonlyMap<string, string> = new Map();
export const FONT_GROUPS: ReadonlyMap<string, Glyphs> = new Map([
  ['ASCII', new Map([[' ', BLANK_DOTS], ...ASCII, ['█', SOLID_DOTS]])],
]);

const LOOKALIKES: ReadonlyMap<string, string> = new Map();
const GLYPHS: Glyphs = new Map([...FONT_GROUPS.values()].flatMap((glyphs) => [...glyphs]));
const CHARACTERS = new Map([...GLYPHS].map(([character, dots]) => [shapeOf(dots), character]));

export function dotsOf(character: string): Dots | undefined {
  return GLYPHS.get(character);
}

export function characterOf(dots: Dots): string | undefined {
  return CHARACTERS.get(shapeOf(dots));
}

export function lookalikeOf(character: string): string | undefined {
  return LOOKALIKES.get(character);
}
