import type { Chip } from '../../../lib/chips/chip';
import { escapeXml } from '../../../lib/glass/svg/markup';
import { details } from './details';
import { inputs } from './inputs';
import { outputs } from './outputs';

export function plainIntroduction({ name }: Chip): string {
  return `<p>Shows text on a display driven by the ${name}, or on a built-in emulator.</p>\n`;
}

function supplyWarning({ id, wiring }: Chip): string {
  if (!wiring) return '';
  return `<p><b>${escapeXml(wiring.supplyWarning)}</b> Before you wire it, read
<code>docs/chips/${id}.md</code> in the package’s folder.</p>`;
}

/** The help that controllers share, with only what this chip can do. */
export function controllerHelp(chip: Chip): string {
  return [supplyWarning(chip), inputs(chip), outputs(chip), details(chip)].join('\n');
}
