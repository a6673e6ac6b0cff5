import type { ValueFormat } from '../templates/formats/settings';

const WAVE = [0.2, 0.35, 0.3, 0.55, 0.8, 1, 0.7, 0.5];
const NAME_OF_WORDS = /(title|artist|album|name|text|summary|state|status)\W*$/i;

function plainSample({ name, factor, unit, autoPrefix }: ValueFormat): string | number {
  if (autoPrefix || (factor !== undefined && Math.abs(factor) < 1)) return 2350;
  return NAME_OF_WORDS.test(name) && (factor ?? unit) === undefined ? 'Sample' : 21.5;
}

/** What a sensor might send for a value with this format. */
export function sampleFor(format: ValueFormat, now: number): unknown {
  const { show, min = 0, max = min + 100, width = WAVE.length, map } = format;
  const unscaled = (value: number): number => value / (format.factor || 1);
  const onScale = (share: number): number => unscaled(min + share * (max - min));
  switch (show) {
    case 'bar':
      return onScale(0.6);
    case 'sparkline':
      return Array.from({ length: width }, (_, at) => onScale(WAVE[at % WAVE.length]));
    case 'duration':
    case 'countdown':
    case 'elapsed':
      return unscaled(754);
    case 'time':
    case 'date':
    case 'ago':
      return new Date(now - 5 * 60_000).toISOString();
    case 'weather':
      return 'partlycloudy';
    default:
      return map?.[0]?.when.exactly ?? plainSample(format);
  }
}
