import { DOT_ROWS, dotsFromPattern, type Dots } from '../dots';

export type Glyphs = ReadonlyMap<string, Dots>;

/** Reads blocks of a line of characters over their patterns, with a blank line between blocks. */
export function parsePatterns(sheet: string): Glyphs {
  const glyphs = new Map<string, Dots>();
  for (const block of sheet.trim().split('\n\n')) {
    const [characters, ...rows] = block.split('\n').map((line) => line.trim().split(/ +/));
    characters.forEach((character, index) => {
      const pattern = rows.map((row) => row[index]);
      if (pattern.length !== DOT_ROWS || !pattern.every((row) => /^[#.]{5}$/.test(row))) {
        throw new Error(`The pattern of ${character} is not 5×7`);
      }
      if (glyphs.has(character)) {
        throw new Error(`${character} has two patterns`);
      }
      glyphs.set(character, dotsFromPattern(pattern));
    });
  }
  return glyphs;
}
