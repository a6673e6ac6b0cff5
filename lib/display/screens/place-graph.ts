import { times } from '../../base/lists';
import { isBlankCell } from '../../text/cell';
import type { Area, Graph } from '../messages/update';
import { columnMask, overlay, type Region } from './region';
import type { Typesetter } from './typesetter';

// What a graph takes of a row whose text leaves it less.
const LEAST_SHARE = 1 / 3;

/** A bit for each column in which the region shows something. */
function inkOf(region: Region, typesetter: Typesetter): number {
  const cells = region.content.kind === 'text' && typesetter.fitText(region.content, region);
  if (!cells) return columnMask(region);
  const ink = cells.reduce((mask, cell, index) => mask | (Number(!isBlankCell(cell)) << index), 0);
  return ink << region.column;
}

/** Narrows a region to its larger side of the graph, `margin` cells away from it. */
function besides(region: Region, graph: Area, margin: number): Region {
  const afterGraph = graph.column + graph.width + margin;
  const left = graph.column - margin - region.column;
  const right = region.column + region.width - afterGraph;
  if (Math.max(left, right) <= 0) return region;
  return left >= right
    ? { ...region, width: left }
    : { ...region, column: afterGraph, width: right };
}

/**
 * A graph keeps the place that it has. A new one without a place takes a free row, or the room after
 * the text. Text makes way for it, unless the graph alone was sent to a given column.
 */
export function placeGraph(
  all: readonly Region[],
  { area: given, content }: Graph,
  cameWithText: boolean,
  typesetter: Typesetter,
): readonly Region[] {
  const { face } = typesetter;
  const former = all.findLast(
    ({ row, column, content: { kind } }) =>
      kind === content.kind && row === (given.row ?? row) && column === (given.column ?? column),
  );
  if (former && former.width === (given.width ?? former.width)) {
    return all.map((region) => (region === former ? { ...former, content } : region));
  }

  const regions = all.filter((region) => region !== former);
  const inkByRow = times(face.rows, (row) =>
    regions.reduce((ink, region) => ink | (region.row === row ? inkOf(region, typesetter) : 0), 0),
  );
  const isFree = given.column === undefined;
  const freeRow = inkByRow.includes(0) ? inkByRow.indexOf(0) : face.rows - 1;
  const row = given.row ?? former?.row ?? (isFree ? freeRow : 0);
  const afterText = inkByRow[row] ? 32 - Math.clz32(inkByRow[row]) + 1 : 0;
  const leastWidth = given.width ?? Math.ceil(face.width * LEAST_SHARE);
  const column = given.column ?? Math.min(afterText, face.width - leastWidth);
  const area = { row, column, width: given.width ?? face.width - column };

  const isInTheWay = (region: Region): boolean =>
    region.row === row && (inkOf(region, typesetter) & columnMask(area)) !== 0;
  const moved = regions.map((region) =>
    (isFree || cameWithText) && isInTheWay(region) ? besides(region, area, Number(isFree)) : region,
  );
  return overlay(moved, { ...area, content });
}
