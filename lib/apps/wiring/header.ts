import { element } from '../../glass/svg/markup';
import { box, FAINT, FAULT, INK, PAPER, text, type BlockSpace, type Block } from './parts';

/** A pin of the header that gets a wire. */
export interface HeaderWire {
  place: number;
  /** The chip's pin at its other end. */
  to: string;
  colour: string;
}

const CAPTION =
  'From above: pin 1 is at the SD card’s end, and the even pins are at the board’s edge.';
const SHIFTED = 'Each signal goes through the level shifter, and never straight to the chip.';
const CAPTION_LINE = 16;
const PITCH = 26;
const RADIUS = 10.5;
const LABEL_LENGTH = 50;
const CHARACTER_WIDTH = 7.5;

/** Text that is turned to read upwards. It lies above `y` if `way` is -1, and else below. */
function upright(
  words: string,
  x: number,
  y: number,
  way: 1 | -1,
  colour: string,
  isBold: boolean,
): string {
  const look = { colour, isBold, size: 11, anchor: way < 0 ? 'start' : 'end' } as const;
  return element('g', { transform: `translate(${x} ${y})rotate(-90)` }, text(words, 0, 0, look));
}

function headerPin(place: number, label: string, x: number, y: number, wire?: HeaderWire): string {
  const way = place % 2 ? 1 : -1;
  const style = `fill:${wire?.colour ?? PAPER};stroke:${wire?.colour ?? FAINT}`;
  const labelY = y + way * (RADIUS + 9);
  const unusedColour = label === '5 V' ? FAULT : FAINT;
  const isUsed = wire !== undefined;
  const parts = [
    place === 1
      ? box(x - RADIUS, y - RADIUS, 2 * RADIUS, 2 * RADIUS, style)
      : element('circle', { cx: x, cy: y, r: RADIUS, style }),
    text(String(place), x, y, {
      anchor: 'middle',
      size: 11,
      colour: isUsed ? '#fff' : FAINT,
      isBold: isUsed,
    }),
    upright(label, x, labelY, way, isUsed ? INK : unusedColour, isUsed),
    wire ? upright(wire.to, x, labelY + way * LABEL_LENGTH, way, wire.colour, true) : '',
  ];
  return element('g', { 'data-place': place }, parts.join(''));
}

/** A two-row header, with each pin's place in it and its label beside it. */
export function drawHeader(
  labels: readonly string[],
  wires: readonly HeaderWire[],
  { x, y, width }: BlockSpace,
  isShifted: boolean,
): Block {
  const captions = [CAPTION, ...(isShifted ? [SHIFTED] : [])].map((words, index) =>
    text(words, x + width / 2, y + 12 + index * CAPTION_LINE, {
      anchor: 'middle',
      size: 11,
      isBold: words === SHIFTED,
    }),
  );
  const roomBeside = (parity: number): number => {
    const lengths = wires.filter(({ place }) => place % 2 === parity).map(({ to }) => to.length);
    return 6 + LABEL_LENGTH + Math.max(0, ...lengths) * CHARACTER_WIDTH;
  };
  const length = (labels.length / 2) * PITCH;
  const [left, top] = [
    x + (width - length) / 2,
    y + 12 + captions.length * CAPTION_LINE + roomBeside(0),
  ];
  const pins = labels.map((label, index) => {
    const place = index + 1;
    const [column, row] = [Math.floor(index / 2) + 0.5, (place % 2) + 0.5];
    const wire = wires.find((candidate) => candidate.place === place);
    return headerPin(place, label, left + column * PITCH, top + row * PITCH, wire);
  });
  const svg =
    captions.join('') +
    box(left - 2, top - 2, length + 4, 2 * PITCH + 4, 'fill:#888;fill-opacity:.2') +
    pins.join('');
  return { svg, height: top + 2 * PITCH + roomBeside(1) - y };
}
