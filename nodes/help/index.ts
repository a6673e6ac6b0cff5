import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chips } from '../../lib/chips';
import { controllerHelp, plainIntroduction } from './controller';

/** A node's help is `<type>.html`. A controller's holds only its introduction. */
export function helpFor(type: string): string {
  const file = join(__dirname, `${type}.html`);
  const chip = Object.values(chips).find(({ id }) => type === `vfd-${id}`);
  if (!chip) return readFileSync(file, 'utf8');
  const introduction = existsSync(file) ? readFileSync(file, 'utf8') : plainIntroduction(chip);
  return introduction + controllerHelp(chip);
}
