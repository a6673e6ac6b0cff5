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

/** Path data that is relative after its first point, so that it can be put in any digit. */
interface Outline {
  start: Point;
  rest: string;
}

function outlineOf(name: string): Outline {
  const points = POLYGONS[name];
  const steps = points
    .slice(1)
    .flatMap(([x, y], last) => [x - points[last][0], y - points[last][1]]);
  return { start: points[0], rest: `l${steps.join(' ').replaceAll(' -', '-')}z` };
}

const OUTLINES: Record<DigitKind, readonly Outline[]> = {
  7: SEGMENT_NAMES[7].map(outlineOf),
  14: SEGMENT_NAMES[14].map(outlineOf),
  16: SEGMENT_NAMES[16].map(outlineOf),
};

/** Path data for some segments of an upright digit. */
export function segmentOutlines(kind: DigitKind, segments: number, left: number): string {
  return OUTLINES[kind]
    .filter((_, bit) => (segments >> bit) & 1)
    .map(({ start: [x, y], rest }) => `M${left + x} ${y}${rest}`)
    .join('');
}
