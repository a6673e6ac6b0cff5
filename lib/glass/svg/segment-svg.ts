import { group, path } from './markup';
import { TUBE, glassSvg, halo } from './pane';
import { DIGIT_HEIGHT, DIGIT_WIDTH, centreDot, segmentOutlines, spot } from './segment-shapes';
import type { SegmentView } from './view';

/** Leaves room for a point and a colon, so that digits are evenly spaced with or without them. */
const DIGIT_GAP = 26;
const SPOT_RADIUS = 5;
const POINT_Y = DIGIT_HEIGHT - SPOT_RADIUS;
const COLON_YS = [DIGIT_HEIGHT * 0.3, DIGIT_HEIGHT * 0.7].map(Math.round);
/** How far the top of a digit leans to the right. */
const LEAN = 11;
const SLANT = { transform: `matrix(1 0 ${-LEAN / DIGIT_HEIGHT} 1 ${LEAN} 0)` };
const HALO_WIDTH = 6;

/** A self-contained picture of a glass of 7, 14 and 16-segment digits. */
export function segmentSvg(view: SegmentView): string {
  let unlit = '';
  let lit = '';
  let width = 0;
  view.digits.forEach((digit, index) => {
    const left = index * (DIGIT_WIDTH + DIGIT_GAP);
    const markX = left + DIGIT_WIDTH + DIGIT_GAP / 2;
    const point = digit.point === undefined ? '' : spot(markX, POINT_Y, SPOT_RADIUS);
    const colon =
      digit.colon === undefined ? '' : COLON_YS.map((y) => spot(markX, y, SPOT_RADIUS)).join('');
    const hasDot = digit.centre !== undefined;
    const dot = hasDot ? centreDot(left) : '';
    unlit += segmentOutlines(digit.kind, ~0, left, hasDot) + dot + point + colon;
    lit += segmentOutlines(digit.kind, digit.lit, left, hasDot) + (digit.centre ? dot : '');
    lit += (digit.point ? point : '') + (digit.colon ? colon : '');
    width = LEAN + (point || colon ? markX + SPOT_RADIUS : left + DIGIT_WIDTH);
  });
  return glassSvg(view, TUBE, {
    width,
    height: DIGIT_HEIGHT,
    unlit: group(SLANT, path(unlit)),
    lit: group(SLANT, halo(lit, TUBE, HALO_WIDTH) + path(lit)),
  });
}
