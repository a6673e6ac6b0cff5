import { layOutLegends, LEGEND_FONT, type LegendLayout } from './legends';
import { blinking, element, escapeXml, group, path } from './markup';
import type { CommonView, Legend } from './view';

export interface Palette {
  glass: string;
  rim: string;
  ink: string;
  /** The halo's colour, if the ink gives off light. */
  glow?: string;
  unlitOpacity: number;
}

export const TUBE: Palette = {
  glass: '#060d0f',
  rim: '#222d31',
  ink: '#9dffe9',
  glow: '#00e0b4',
  unlitOpacity: 0.075,
};

export const LCD: Palette = {
  glass: '#aebb9c',
  rim: '#4a5245',
  ink: '#161f18',
  unlitOpacity: 0.08,
};

/** The characters on a glass, as markup in `currentColor` with its origin at the top left. */
export interface Artwork {
  width: number;
  height: number;
  /** Everything that could light. */
  unlit: string;
  lit: string;
}

const MARGIN = 30;
const RIM = 4;
const PIXELS_PER_UNIT = 0.5;
const DIMMEST_OPACITY = 0.36;

/** The eye is more sensitive to changes in dim light, and the lowest step must still show. */
function opacityOf(light: number): number {
  return DIMMEST_OPACITY + (1 - DIMMEST_OPACITY) * Math.sqrt(Math.min(light, 1));
}

/**
 * The glow around an outline. A `<filter>` would need an id, which pictures inlined in one page
 * share; where CSS cannot blur a path, the faint wide stroke still passes for a halo.
 */
export function halo(outline: string, palette: Palette, width: number): string {
  if (palette.glow === undefined) {
    return '';
  }
  return path(outline, {
    fill: palette.glow,
    stroke: palette.glow,
    'stroke-width': width,
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
    opacity: 0.4,
    style: 'filter:blur(5px)',
  });
}

function words(layout: LegendLayout, isWanted: (legend: Legend) => boolean): string {
  const wanted = layout.words.filter(({ legend }) => isWanted(legend));
  return group(LEGEND_FONT, wanted.map(({ svg }) => svg).join(''));
}

function pane(width: number, height: number, palette: Palette): string {
  const size = { x: RIM / 2, y: RIM / 2, width: width - RIM, height: height - RIM, rx: 14 };
  const sheen = { x: 10, y: 8, width: width - 20, height: 10, rx: 5 };
  return (
    element('rect', { ...size, fill: palette.glass, stroke: palette.rim, 'stroke-width': RIM }) +
    element('rect', { ...sheen, fill: '#fff', opacity: 0.03 })
  );
}

/** A whole SVG document: the artwork and its legends behind glass. */
export function glassSvg(view: CommonView, palette: Palette, artwork: Artwork): string {
  const legends = layOutLegends(view.legends, artwork.width, artwork.height);
  const width = legends.width + 2 * MARGIN;
  const height = artwork.height + legends.height + 2 * MARGIN;
  const centred = { transform: `translate(${(legends.width - artwork.width) / 2})` };

  const unlit =
    group({ opacity: palette.unlitOpacity }, group(centred, artwork.unlit)) +
    // Thin letters need more ink than dots do to be made out.
    group(
      { opacity: 2 * palette.unlitOpacity },
      words(legends, () => true),
    );
  const lit =
    group(centred, artwork.lit) +
    words(legends, ({ lit, blinks }) => lit && !blinks) +
    blinking(words(legends, ({ lit, blinks }) => lit && blinks));
  const inside = group(
    { transform: `translate(${MARGIN} ${MARGIN})`, color: palette.ink, fill: 'currentColor' },
    unlit + (view.light > 0 ? group({ opacity: opacityOf(view.light) }, lit) : ''),
  );

  return element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      viewBox: `0 0 ${width} ${height}`,
      width: width * PIXELS_PER_UNIT,
      height: height * PIXELS_PER_UNIT,
      role: 'img',
      style: 'max-width:100%;height:auto',
    },
    element('title', {}, escapeXml(view.title)) + pane(width, height, palette) + inside,
  );
}
