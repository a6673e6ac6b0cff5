import type { SegmentPick } from '../../../lib/apps/bring-up/question';
import { times } from '../../../lib/base/lists';
import { DIGIT_HEIGHT, DIGIT_WIDTH, segmentOutlines } from '../../../lib/glass/svg/segment-shapes';
import { DIGIT_KINDS, SEGMENT_NAMES, type DigitKind } from '../../../lib/text/segment-font';

const MOST_DIGITS = 12;
const MARK_X = DIGIT_WIDTH + 14;
const spot = (y: number): string => `M${MARK_X} ${y - 6}a6 6 0 0 0 0 12a6 6 0 0 0 0 -12z`;
const MARKS = { point: spot(DIGIT_HEIGHT - 6), colon: spot(33) + spot(77) };

function select(label: string, values: readonly number[]): { row: JQuery; value(): number } {
  const list = $('<select>').append(values.map((value) => $('<option>').val(value).text(value)));
  return { row: $('<label>').text(label).append(list), value: () => Number(list.val()) };
}

function pictureOf(kind: DigitKind): string {
  const segments = SEGMENT_NAMES[kind].map((name, bit) => [
    name,
    segmentOutlines(kind, 1 << bit, 0),
  ]);
  const paths = [...segments, ...Object.entries(MARKS)].map(
    ([name, outline]) => `<path d="${outline}" role="button" tabindex="0" aria-label="${name}"/>`,
  );
  return `<svg viewBox="-8 -8 ${MARK_X + 22} ${DIGIT_HEIGHT + 16}">${paths.join('')}</svg>`;
}

/** A digit to click on. It keeps the digit's number and kind from one question to the next. */
export function segmentPicker(onPick: (pick: SegmentPick) => void): JQuery {
  const digit = select(
    'Digit from the left',
    times(MOST_DIGITS, (index) => index + 1),
  );
  const kinds = select('Its segments', DIGIT_KINDS);
  const kind = (): DigitKind => kinds.value() as DigitKind;
  const picture = $('<div>').html(pictureOf(kind()));
  kinds.row.on('change', () => picture.html(pictureOf(kind())));
  picture.on('click keydown', 'path', (event) => {
    if (event.type === 'keydown' && event.key !== 'Enter' && event.key !== ' ') return;
    onPick({
      digit: digit.value(),
      kind: kind(),
      part: String($(event.target).attr('aria-label')),
    });
  });
  return $('<div class="vfd-segment-picker">').append(
    picture,
    $('<div>').append(digit.row, kinds.row),
  );
}
