import { element, escapeXml, withoutForbidden } from './markup';
import type { Legend } from './view';

export const LEGEND_FONT = {
  'font-family': 'ui-monospace,Menlo,Consolas,monospace',
  'font-size': 20,
  'font-weight': 'bold',
  'text-anchor': 'middle',
};

const LETTER_WIDTH = 12;
const WORD_GAP = 24;
const LINE_HEIGHT = 30;
const GAP_ABOVE = 6;
/** A few digits widen this far to hold their legends. A longer name is squeezed. */
const WIDEST_GROWTH = 400;
/** East Asian scripts and emoji, roughly. */
const DOUBLE_WIDTH = /[\u2e80-\u{10ffff}]/u;

export interface LegendLayout {
  width: number;
  height: number;
  words: { legend: Legend; svg: string }[];
}

function widthOf({ name }: Legend): number {
  const letters = [...withoutForbidden(name)];
  const wideLetters = letters.filter((letter) => DOUBLE_WIDTH.test(letter));
  return (letters.length + wideLetters.length) * LETTER_WIDTH;
}

function wrap(legends: Legend[], width: number): Legend[][] {
  const lines: Legend[][] = [];
  let room = -Infinity;
  for (const legend of legends) {
    if (widthOf(legend) > room) {
      lines.push([]);
      room = width;
    }
    lines[lines.length - 1].push(legend);
    room -= widthOf(legend) + WORD_GAP;
  }
  return lines;
}

/** Centred lines of words, below characters that take up `minimumWidth` by `top`. */
export function layOutLegends(legends: Legend[], minimumWidth: number, top: number): LegendLayout {
  const widest = legends.reduce((most, legend) => Math.max(most, widthOf(legend)), 0);
  const width = Math.max(minimumWidth, Math.min(widest, WIDEST_GROWTH));
  const lines = wrap(legends, width);
  const words = lines.flatMap((line, index) => {
    const lineWidth = line.reduce((sum, legend) => sum + widthOf(legend) + WORD_GAP, -WORD_GAP);
    const y = top + GAP_ABOVE + (index + 1) * LINE_HEIGHT;
    let left = Math.max(0, (width - lineWidth) / 2);
    return line.map((legend) => {
      const textLength = Math.min(widthOf(legend), width);
      const place = { x: left + textLength / 2, y };
      const squeeze = { textLength, lengthAdjust: 'spacingAndGlyphs' };
      const attributes = widthOf(legend) > width ? { ...place, ...squeeze } : place;
      left += textLength + WORD_GAP;
      return { legend, svg: element('text', attributes, escapeXml(legend.name)) };
    });
  });
  return { width, height: lines.length === 0 ? 0 : GAP_ABOVE + lines.length * LINE_HEIGHT, words };
}
