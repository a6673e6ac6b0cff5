import { DOT_ROWS, dotsFromPicture, type Dots } from '../dots';

export type Glyphs = ReadonlyMap<string, Dots>;

/** Reads blocks of a line of characters over their pictures, with a blank line between blocks. */
export function parsePictures(sheet: string): Glyphs {
  const glyphs = new Map<string, Dots>();
  for (const block of sheet.trim().split('\n\n')) {
    const [characters, ...rows] = block.split('\n').map((line) => line.trim().split(/ +/));
    characters.forEach((character, index) => {
      const picture = rows.map((row) => row[index]);
      if (picture.length !== DOT_ROWS || !picture.every((row) => /^[#.]{5}$/.test(row))) {
        throw new Error(`The picture of ${character} is not 5×7`);
      }
      if (glyphs.has(character)) {
        throw new Error(`${character} has two pictures`);
      }
      glyphs.set(character, dotsFromPicture(picture));
    });
  }
  return glyphs;
}
