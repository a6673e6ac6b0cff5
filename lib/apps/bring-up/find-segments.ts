import { times } from '../../base/lists';
import { spellAnode, type Anode } from '../../glass/settings/segment-map';
import { SEGMENT_NAMES } from '../../text/segment-font';
import { FINISH, NOTHING, type Interview, type SegmentPick } from './question';

const NEXT_GRID = { id: 'next', label: 'Skip this grid' };

type Found = SegmentPick & { anode: Anode };

function lineFor(parts: readonly Found[]): Record<string, unknown> {
  const {
    kind,
    anode: { grid },
  } = parts[parts.length - 1];
  const spell = (name: string): string | undefined => {
    const anode = parts.findLast(({ part }) => part === name)?.anode;
    return anode && (anode.grid === grid ? String(anode.segment + 1) : spellAnode(anode));
  };
  const [point, colon] = [spell('point'), spell('colon')];
  const segments = SEGMENT_NAMES[kind].map((name) => spell(name) ?? '-').join(' ');
  return { grid: grid + 1, segments, ...(point && { point }), ...(colon && { colon }) };
}

/** Lights each output by itself, and ends with the segment map and the symbols' names. */
export function* findSegments(grids: number, segments: number): Interview {
  const found: Found[] = [];
  const symbolNames: object[] = [];
  let skipped = -1;
  for (let index = 0; index < grids * segments; index++) {
    const anode = { grid: Math.floor(index / segments), segment: index % segments };
    const probe = { grid: anode.grid + 1, segment: anode.segment + 1 };
    if (anode.grid === skipped) continue;
    const { choice, typed, pick } = yield {
      probe,
      text: `SEG${probe.segment} of grid ${probe.grid} is lit. Click what you see, or name the symbol.`,
      picksSegment: true,
      typed: 'Symbol',
      choices: [NOTHING, NEXT_GRID, FINISH],
    };
    if (choice === FINISH.id) break;
    if (choice === NEXT_GRID.id) skipped = anode.grid;
    if (pick) found.push({ ...pick, anode });
    if (typed?.trim())
      symbolNames.push({ name: typed.trim(), grid: probe.grid, segments: probe.segment });
  }
  const last = Math.max(0, ...found.map(({ digit }) => digit));
  const digits = times(last, (index) => found.filter(({ digit }) => digit === index + 1));
  const segmentMap = digits.filter((parts) => parts.length > 0).map(lineFor);
  // The map is in the order in which a person reads, so nothing is left to shift or turn round.
  const layout = { segmentMap, digits: undefined, offset: undefined, reverse: undefined };
  return { ...(segmentMap.length > 0 && layout), ...(symbolNames.length > 0 && { symbolNames }) };
}
