import { checkLimit } from '../../base/limits';
import { filled } from '../../base/lists';
import type { Face } from '../../glass/faces/face';
import { toPlainDigits } from '../../text/big-digits';
import { BLANK_CELL, trimEnd, type Cell } from '../../text/cell';
import { barText, sparklineText } from '../../text/graphs';
import { splitPlainText, splitText, type NamedGlyphs } from '../../text/split-text';
import type { Align, TextStyle } from '../messages/style';
import type { Area, GraphContent } from '../messages/update';
import type { TextContent } from './region';

const SHARE_ON_THE_LEFT: Record<Align, number> = { left: 0, center: 0.5, right: 1 };

export function indentOf(length: number, width: number, align: Align): number {
  return Math.floor((width - length) * SHARE_ON_THE_LEFT[align]);
}

export function padTo(width: number, cells: readonly Cell[]): Cell[] {
  return [...cells.slice(0, width), ...filled(width - cells.length, BLANK_CELL)];
}

/** Turns texts into cells for one glass, with the user's glyphs. */
export class Typesetter {
  private named: NamedGlyphs = new Map();
  private cache = new WeakMap<TextContent, readonly Cell[]>();

  constructor(
    readonly face: Face,
    private readonly usualStyle: TextStyle,
  ) {}

  get glyphs(): NamedGlyphs {
    return this.named;
  }

  define(glyphs: NamedGlyphs): void {
    const all = new Map([...this.named, ...glyphs]);
    checkLimit('glyphs', all.size, 'named glyphs');
    this.named = all;
    this.cache = new WeakMap();
  }

  cellsOf(content: TextContent): readonly Cell[] {
    let cells = this.cache.get(content);
    if (!cells) {
      const { canShow } = this.face;
      const { plain, standIns } = content;
      const text = toPlainDigits(content.text);
      cells = plain
        ? splitPlainText(text, canShow)
        : splitText(text, canShow, this.named, standIns);
      this.cache.set(content, cells);
    }
    return cells;
  }

  styleOf({ style }: TextContent): TextStyle {
    return { ...this.usualStyle, ...style };
  }

  cellsOfGraph(graph: GraphContent, width: number): Cell[] {
    const { canShow } = this.face;
    const text =
      graph.kind === 'bar'
        ? barText(graph.value, graph, width, canShow)
        : sparklineText(graph.values, graph, width);
    return padTo(width, splitPlainText(text, canShow));
  }

  /** Spaces at the end are no reason to scroll. */
  fitText(content: TextContent, area: Area): Cell[] | undefined {
    const cells = this.cellsOf(content);
    const align = content.style.align ?? this.usualStyle.align;
    return this.fit(cells, area, align) ?? this.fit(trimEnd(cells), area, align);
  }

  /** The cells aligned in the area, or undefined when they do not fit. */
  fit(cells: readonly Cell[], { column, width }: Area, align: Align): Cell[] | undefined {
    if (cells.length > 2 * width) return undefined;
    // How many marks join their digits depends on where the text starts, so each start is tried.
    for (let indent = align === 'left' ? 0 : width - 1; indent >= 0; indent--) {
      const joined = this.face.join(cells, column + indent);
      if (indent <= indentOf(joined.length, width, align) && joined.length <= width) {
        return padTo(width, [...filled(indent, BLANK_CELL), ...joined]);
      }
    }
    return undefined;
  }
}
