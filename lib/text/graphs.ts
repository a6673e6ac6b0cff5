/** A bar's last cell, by the number of dot columns that are lit. */
const DOT_STEPS = [' ', '▏', '▎', '▌', '▊'];
const HALF_STEPS = [' ', '▌'];
const WHOLE_STEPS = [' '];
const FULL = '█';
const HEIGHTS = ['▁', '▂', '▃', '▄', '▅', '▆', FULL];

/** The ends of a graph. A sparkline takes a missing one from its values. */
export interface Scale {
  min?: number;
  max?: number;
}

export function isGraphCharacter(character: string): boolean {
  return character >= '▁' && character <= '▏';
}

// Halved first, because the difference of two huge numbers may be infinite.
function shareOf(value: number, min: number, max: number): number {
  return Math.min(1, Math.max(0, (value / 2 - min / 2) / (max / 2 - min / 2) || 0));
}

/** A bar as block characters, in the finest steps that `canShow` allows. */
export function barText(
  value: number,
  { min = 0, max = 100 }: Scale,
  width: number,
  canShow: (character: string) => boolean = () => true,
): string {
  const steps = [DOT_STEPS, HALF_STEPS].find((all) => all.every(canShow)) ?? WHOLE_STEPS;
  const lit = Math.round(shareOf(value, min, max) * width * steps.length);
  const text = FULL.repeat(Math.floor(lit / steps.length)) + steps[lit % steps.length];
  return text.slice(0, width).padEnd(width);
}

/** The latest values, a cell each. The lowest keeps one row lit, and `null` is a gap. */
export function sparklineText(
  values: readonly (number | null)[],
  scale: Scale,
  width: number,
): string {
  const shown = values.slice(-width);
  const known = shown.filter((value) => value !== null);
  const { min = Math.min(...known), max = Math.max(min, ...known) } = scale;
  const heightOf = (value: number): string => {
    const share = max > min ? shareOf(value, min, max) : 0.5;
    return HEIGHTS[Math.round(share * (HEIGHTS.length - 1))];
  };
  return shown
    .map((value) => (value === null ? ' ' : heightOf(value)))
    .join('')
    .padEnd(width);
}
