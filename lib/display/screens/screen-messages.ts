import type { Message } from '../../base/message';
import type { Board } from '../../glass/board';
import { placeOf, type Lamp } from '../../glass/lamp';
import { blinkItems } from '../../glass/symbol-states';
import type { Entry } from './playlist';
import type { Region } from './region';

/** The `segments` field for the grids that `on` touches. */
export function segmentsField(on: readonly Lamp[], lit: readonly Lamp[]): Record<number, number[]> {
  const places = lit.map(placeOf);
  const byGrid = on.map(placeOf).map(({ grid }) => {
    const outputs = places.filter((place) => place.grid === grid).map(({ output }) => output + 1);
    return [grid + 1, outputs] as const;
  });
  return Object.fromEntries(byGrid);
}

function regionMessage(region: Region, { face }: Board, lit: readonly Lamp[]): Message {
  const { content } = region;
  const area = { row: region.row + 1, column: region.column + 1, width: region.width };
  if (content.kind === 'lamps') {
    return { segments: segmentsField(face.digitLamps[region.column], lit) };
  }
  if (content.kind !== 'text') {
    const { kind, ...graph } = content;
    return { [kind]: { ...graph, ...area } };
  }
  // A whole row is kept as such, so that it follows a change of `digits`.
  const wholeRow = content.spills ? {} : { row: area.row };
  const place = region.width === face.width ? wholeRow : area;
  return {
    text: [content.text],
    plain: content.plain,
    standIns: content.standIns,
    ...content.style,
    ...place,
  };
}

/** The messages that make this screen. `symbols` are lit, and `segments` must leave them so. */
export function messagesFor(entry: Entry, board: Board, symbols: readonly Lamp[]): Message[] {
  const { name, priority, duration, ttl, stale } = entry;
  const { regions, blink } = entry.screen;
  const strokes = regions.flatMap(({ content }) => (content.kind === 'lamps' ? content.lamps : []));
  const messages: Message[] = [
    { priority, duration, ttl, stale: stale?.text, plain: stale?.plain },
    ...regions.map((region) => regionMessage(region, board, [...symbols, ...strokes])),
  ];
  for (let row = 0; row < board.face.rows; row++) {
    const items = blinkItems(board, row, blink);
    if (items.length) messages.push({ row: row + 1, blink: items });
  }
  return messages.map((message) => ({ screen: name, ...message }));
}
