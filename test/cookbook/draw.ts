// Draws the cookbook's pictures from its examples: npx tsx test/cookbook/draw.ts
import { writeFileSync } from 'node:fs';
import { drawPicture, pictureFileOf, RECIPES } from './pictures';

async function main() {
  for (const name of RECIPES) writeFileSync(pictureFileOf(name), await drawPicture(name));
}

void main();
