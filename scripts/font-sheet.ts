// Writes docs/images/font.svg. Run it with `npx tsx scripts/font-sheet.ts` after changing a glyph.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { TUBE } from '../lib/glass/svg/pane';
import { element, escapeXml, group, path } from '../lib/glass/svg/markup';
import { BLANK_DOTS, DOT_COLUMNS, DOT_ROWS, type Dots, isLit } from '../lib/text/dots';
import { FONT_GROUPS, ICONS, dotsOf } from '../lib/text/font';
import { ROOT } from './project';

const FILE = join(ROOT, 'docs/images/font.svg');
const MARGIN = 20;
const INNER_WIDTH = 960;
const DOT_PITCH = 5;
const LINE_HEIGHT = 15;
const HEADING_HEIGHT = 40;
const ROW_GAP = 14;

interface Entry {
  dots: Dots;
  labels: string[];
}

interface Section {
  heading: string;
  columns: number;
  entries: Entry[];
}

function characterSections(): Section[] {
  return [...FONT_GROUPS]
    .filter(([heading]) => heading !== 'Icons')
    .map(([heading, glyphs]) => ({
      heading,
      columns: 24,
      entries: [...glyphs].map(([character, dots]) => ({ dots, labels: [character] })),
    }));
}

function iconSection(): Section {
  const entries = [...new Set(ICONS.values())].map((character) => ({
    dots: dotsOf(character) ?? BLANK_DOTS,
    labels: [...ICONS.keys()].filter((name) => ICONS.get(name) === character),
  }));
  return { heading: 'Icons', columns: 10, entries };
}

/** Each dot is a line of no length, which its round cap makes visible. */
function dotMoves(dots: Dots, centre: number, top: number): string {
  let moves = '';
  let [lastX, lastY] = [0, 0];
  for (let row = 0; row < DOT_ROWS; row++) {
    for (let column = 0; column < DOT_COLUMNS; column++) {
      if (isLit(dots, row, column)) {
        const x = centre + (column - (DOT_COLUMNS - 1) / 2) * DOT_PITCH;
        const y = top + row * DOT_PITCH;
        moves += `${moves === '' ? 'M' : 'm'}${x - lastX} ${y - lastY}h0`;
        [lastX, lastY] = [x, y];
      }
    }
  }
  return moves;
}

function drawRow(entries: Entry[], cellWidth: number, top: number): string {
  let moves = '';
  let words = '';
  entries.forEach(({ dots, labels }, column) => {
    const x = MARGIN + (column + 0.5) * cellWidth;
    moves += dotMoves(dots, x, top);
    labels.forEach((label, line) => {
      const y = top + DOT_ROWS * DOT_PITCH + (line + 1) * LINE_HEIGHT;
      words += element('text', { x, y }, escapeXml(label));
    });
  });
  return `${path(moves, { stroke: TUBE.ink })}${words}\n`;
}

function drawSheet(sections: Section[]): string {
  let content = '';
  let top = MARGIN;
  for (const { heading, columns, entries } of sections) {
    const place = { x: MARGIN, y: top + LINE_HEIGHT, 'text-anchor': 'start' };
    content += element('text', { ...place, 'font-size': 17, fill: '#fff' }, heading);
    top += HEADING_HEIGHT;
    for (let first = 0; first < entries.length; first += columns) {
      const row = entries.slice(first, first + columns);
      content += drawRow(row, INNER_WIDTH / columns, top);
      const lines = Math.max(...row.map(({ labels }) => labels.length));
      top += DOT_ROWS * DOT_PITCH + lines * LINE_HEIGHT + ROW_GAP;
    }
  }
  const size = { width: INNER_WIDTH + 2 * MARGIN, height: top + MARGIN };
  const style = {
    fill: '#9aa9ad',
    'font-family': 'sans-serif',
    'font-size': 12,
    'text-anchor': 'middle',
    'stroke-width': DOT_PITCH * 0.9,
    'stroke-linecap': 'round',
  };
  return element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', viewBox: `0 0 ${size.width} ${size.height}`, ...size },
    element('title', {}, 'The 5×7 font and its icons') +
      element('rect', { ...size, rx: 10, fill: TUBE.glass }) +
      group(style, content),
  );
}

mkdirSync(dirname(FILE), { recursive: true });
writeFileSync(FILE, `${drawSheet([...characterSections(), iconSection()])}\n`);
