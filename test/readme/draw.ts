// Draws the README's pictures: npx tsx test/readme/draw.ts
import { writeFileSync } from 'node:fs';
import { fileOf, PICTURES } from './pictures';

async function main() {
  for (const [path, draw] of Object.entries(PICTURES)) writeFileSync(fileOf(path), await draw());
}

void main();
