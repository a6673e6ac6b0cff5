import { SEGMENT_NAMES, type DigitKind } from '../../text/segment-font';

export const DIGIT_WIDTH = 66;
export const DIGIT_HEIGHT = 110;

type Point = readonly [x: number, y: number];
type Polygon = readonly Point[];

/** Half a bar's thickness. */
const HALF = 4;
const GAP = 1;
const INNER_GAP = 2;

// The centre lines of the bars.
const LEFT = HALF;
const CENTRE = DIGIT_WIDTH / 2;
const RIGHT = DIGIT_WIDTH - HALF;
const TOP = HALF;
const MIDDLE = DIGIT_HEIGHT / 2;
const BOTTOM = DIGIT_HEIGHT - HALF;

/** A bar with pointed ends, which stop just short of the joints. */
function across(from: number, to: number, y: number): Polygon {
  const start = from + GAP;
  const end = to - GAP;
  return [
    [start, y],
    [start + HALF, y - HALF],
    [end - HALF, y - HALF],
    [end, y],
    [end - HALF, y + HALF],
    [start + HALF, y + HALF],
  ];
}

function down(from: number, to: number, x: number): Polygon {
  return across(from, to, x).map(([along, aside]) => [aside, along]);
}

/** From a corner of the digit to its centre, inside the bars of that quarter. */
function diagonal(cornerX: number, cornerY: number): Polygon {
  const stepX = Math.sign(CENTRE - cornerX);
  const stepY = Math.sign(MIDDLE - cornerY);
  const inset = HALF + INNER_GAP;
  const [outerX, outerY] = [cornerX + stepX * inset, cornerY + stepY * inset];
  const [innerX, innerY] = [CENTRE - stepX * inset, MIDDLE - stepY * inset];
  const [tipWidth, tipHeight] = [stepX * HALF, stepY * (2 * HALF + INNER_GAP)];
  return [
    [outerX, outerY],
    [outerX + tipWidth, outerY],
    [innerX, innerY - tipHeight],
    [innerX, innerY],
    [innerX - tipWidth, innerY],
    [outerX, outerY + tipHeight],
  ];
}

const POLYGONS: Record<string, Polygon> = {
  a: across(LEFT, RIGHT, TOP),
  a1: across(LEFT, CENTRE, TOP),
  a2: across(CENTRE, RIGHT, TOP),
  b: down(TOP, MIDDLE, RIGHT),
  c: down(MIDDLE, BOTTOM, RIGHT),
  d: across(LEFT, RIGHT, BOTTOM),
  d1: across(LEFT, CENTRE, BOTTOM),
  d2: across(CENTRE, RIGHT, BOTTOM),
  e: down(MIDDLE, BOTTOM, LEFT),
  f: down(TOP, MIDDLE, LEFT),
  g: across(LEFT, RIGHT, MIDDLE),
  g1: across(LEFT, CENTRE, MIDDLE),
  g2: across(CENTRE, RIGHT, MIDDLE),
  h: diagonal(LEFT, TOP),
  j: down(TOP + HALF, MIDDLE, CENTRE),
  k: diagonal(RIGHT, TOP),
  l: diagonal(RIGHT, BOTTOM),
  m: down(MIDDLE, BOTTOM - HALF, CENTRE),
  n: diagonal(LEFT, BOTTOM),
};

/** How far the bars that meet at the centre draw back from a dot there. */
const DOT_ROOM = HALF + 1;

const AROUND_DOT: Record<string, Polygon> = {
  ...POLYGONS,
  g1: across(LEFT, CENTRE - DOT_ROOM, MIDDLE),
  g2: across(CENTRE + DOT_ROOM, RIGHT, MIDDLE),
  j: down(TOP + HALF, MIDDLE - DOT_ROOM, CENTRE),
  m: down(MIDDLE + DOT_ROOM, BOTTOM - HALF, CENTRE),
};

/** Path data that is relative after its first point, so that it can be put in any digit. */
interface Outline {
  start: Point;
  rest: string;
}

function outlineOf(points: Polygon): Outline {
  const steps = points
    .slice(1)
    .flatMap(([x, y], last) => [x - points[last][0], y - points[last][1]]);
  return { start: points[0], rest: `l${steps.join(' ').replaceAll(' -', '-')}z` };
}

function outlinesOf(polygons: Record<string, Polygon>): Record<DigitKind, readonly Outline[]> {
  const of = (kind: DigitKind): Outline[] =>
    SEGMENT_NAMES[kind].map((name) => outlineOf(polygons[name]));
  return { 7: of(7), 14: of(14), 16: of(16) };
}

const OUTLINES = outlinesOf(POLYGONS);
const OUTLINES_AROUND_DOT = outlinesOf(AROUND_DOT);

/** Path data for a round mark. */
export function spot(x: number, y: number, radius: number): string {
  const arc = `a${radius} ${radius} 0 0 0`;
  return `M${x} ${y - radius}${arc} 0 ${2 * radius}${arc} 0 ${-2 * radius}z`;
}

export function centreDot(left: number): string {
  return spot(left + CENTRE, MIDDLE, DOT_ROOM);
}

/** Path data for some segments of an upright digit. */
export function segmentOutlines(
  kind: DigitKind,
  segments: number,
  left: number,
  hasCentreDot = false,
): string {
  return (hasCentreDot ? OUTLINES_AROUND_DOT : OUTLINES)[kind]
    .filter((_, bit) => (segments >> bit) & 1)
    .map(({ start: [x, y], rest }) => `M${left + x} ${y}${rest}`)
    .join('');
}
