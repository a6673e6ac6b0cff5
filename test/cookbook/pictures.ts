import { join } from 'node:path';
import { EXAMPLE_NAMES } from '../support/watched-flow';
import { runExample } from './run-example';

export const RECIPES = EXAMPLE_NAMES.flatMap((name) => /^cookbook\/(.*)/.exec(name)?.[1] ?? []);

export const pictureFileOf = (name) => join(__dirname, `../../docs/images/cookbook/${name}.svg`);

/** The glass just after the example is deployed. */
export async function drawPicture(name) {
  const { bench } = await runExample(name);
  const { svg } = bench.display.panel();
  await bench.close();
  return svg;
}
