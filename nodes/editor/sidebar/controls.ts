import type { Key } from '../../../lib/base/events';
import { usualKeyName } from '../../../lib/display/inputs/key-names';
import type { DisplayView } from '../../admin/views';
import { walkWithArrows } from '../keyboard';
import { button, folded } from '../widgets';

type Simulate = (simulation: object) => Promise<unknown>;

const MOST_LINES = 7;
// More would cut off a name such as S10_1.
const KEYS_A_LINE = 6;
const DEGREES_A_DETENT = 18;
const KNOB_KEYS: Record<string, number | undefined> = {
  ArrowRight: 1,
  ArrowUp: 1,
  ArrowLeft: -1,
  ArrowDown: -1,
};

function keyButton({ row, column, name }: Key, simulate: Simulate): JQuery {
  const element = button(name).attr('title', `${name}: row ${row}, column ${column}`);
  const move = (down: boolean): void => {
    if (element.hasClass('selected') === down) return;
    element.toggleClass('selected', down);
    void simulate({ key: { row, column, down } });
  };
  return element
    .on('pointerdown', (event) => event.button === 0 && move(true))
    .on('pointerup pointerleave pointercancel blur', () => move(false))
    .on('keydown keyup', (event) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      event.stopPropagation();
      move(event.type === 'keydown');
    });
}

function keypad(label: string, keys: readonly Key[], simulate: Simulate): JQuery {
  const buttons = keys.map((key) => keyButton(key, simulate));
  return walkWithArrows(
    $('<div class="vfd-keypad" role="group">').attr('aria-label', label).append(buttons),
  );
}

function matrix(keys: readonly Key[], simulate: Simulate): JQuery {
  const matrixColumns = Math.max(...keys.map(({ column }) => column));
  // A tall matrix would push the next display out of sight, so its rows share lines.
  const isTall = keys.some(({ row }) => row > MOST_LINES);
  const columns = isTall ? KEYS_A_LINE : matrixColumns;
  return keypad('Keys', keys, simulate).css(
    'grid-template-columns',
    `repeat(${columns}, minmax(0, 1fr))`,
  );
}

function isNamed({ row, column, name }: Key): boolean {
  return name !== usualKeyName(row, column) && name !== `SW${column}`;
}

function knob(encoder: number, countsPerDetent: number, simulate: Simulate): JQuery {
  const name = `Knob ${encoder}`;
  const dial = $('<div class="vfd-dial" role="spinbutton" tabindex="0" aria-valuenow="0">');
  let position = 0;
  const turn = (detents: number): void => {
    position += detents;
    dial.attr('aria-valuenow', position).css('rotate', `${position * DEGREES_A_DETENT}deg`);
    void simulate({ encoder: { encoder, steps: detents * countsPerDetent } });
  };
  const turnFor = (event: JQuery.TriggeredEvent, detents: number | undefined): void => {
    if (!detents) return;
    event.preventDefault();
    event.stopPropagation();
    turn(detents);
  };
  dial
    .attr({ 'aria-label': name, title: `${name}: use the wheel or the arrow keys` })
    .on('keydown', (event) => turnFor(event, KNOB_KEYS[event.key ?? '']))
    .on('wheel', (event) => turnFor(event, -Math.sign((event.originalEvent as WheelEvent).deltaY)));
  return $('<div class="vfd-knob">').append(
    button('‹', () => turn(-1)).attr('aria-label', `${name} left`),
    dial,
    button('›', () => turn(1)).attr('aria-label', `${name} right`),
  );
}

function slider(channel: number, raw: number, simulate: Simulate): JQuery {
  const range = $('<input type="range" min="0" max="255">').val(raw);
  let isSending = false;
  // While one value is on its way, those that the slider passes are skipped.
  const send = async (): Promise<void> => {
    isSending = true;
    for (let sent: unknown; sent !== range.val();) {
      sent = range.val();
      await simulate({ adc: { channel, raw: sent } });
    }
    isSending = false;
  };
  range.on('input', () => void (isSending || send()));
  return $('<label class="vfd-slider">').append($('<span>').text(`ADC ${channel}`), range);
}

/** The keys, knobs and analog inputs of an emulated chip. */
export function controlsFor(
  { panel, adc, countsPerDetent }: DisplayView,
  simulate: Simulate,
): JQuery[] {
  const { keys, wiredEncoders = [], adcChannels } = panel.abilities;
  if (keys.length === 0) return [];
  const knobs = wiredEncoders.map((encoder) => knob(encoder, countsPerDetent, simulate));
  const sliders = adcChannels.map((channel) => slider(channel, adc[channel - 1] ?? 0, simulate));
  const named = keys.filter(isNamed);
  const all = matrix(keys, simulate);
  return [
    named.length ? keypad('Named keys', named, simulate).addClass('vfd-named') : all,
    $('<div class="vfd-knobs">').append(knobs),
    $('<div class="vfd-sliders">').append(sliders),
    ...(named.length ? [folded('All keys', all)] : []),
  ];
}
