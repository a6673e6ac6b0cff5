import type { Chip } from '../../../lib/chips/chip';
import { details } from './details';
import { inputs } from './inputs';
import { outputs } from './outputs';

export function plainIntroduction({ name }: Chip): string {
  return `<p>Shows text on a display driven by the ${name}, or on a built-in emulator.</p>\n`;
}

/** The help that controllers share, with only what this chip can do. */
export function controllerHelp(chip: Chip): string {
  return [inputs(chip), outputs(chip), details(chip)].join('\n');
}
