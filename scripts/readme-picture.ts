// Draws the README's picture with the product itself.
import { writeFileSync } from 'node:fs';
import { chips, Display } from '../lib';

async function main(): Promise<void> {
  const display = new Display(chips.ml9204, { digits: 20 });
  await display.send([':home: Living   21.5 °C', ':rain: Zürich      9 °C']);
  writeFileSync('docs/images/panel.svg', display.panel().svg);
  await display.close();
}

void main();
