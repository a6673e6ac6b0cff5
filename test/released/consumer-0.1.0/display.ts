import assert from 'node:assert/strict';
import { chips, Display, VfdError } from '../../..';
import type { Abilities, AdcReading, Answer, Chip, Clock, DisplayEvent } from '../../..';
import type { DisplayEvents, DisplayOptions, EncoderTurn, ErrorCode, HexFrame } from '../../..';
import type { Key, KeyAction, Panel, PanelMessage, ScreenEvent, Snapshot } from '../../..';
import { useBoard } from './board';
import { MODES, useFrame, useRam } from './chip';
import { booleans, numbers, present, strings } from './expect';

const ACTIONS: KeyAction[] = ['down', 'up', 'hold', 'repeat'];
const SCREEN_EVENTS: ScreenEvent['event'][] = ['shown', 'hidden', 'expired', 'scrolled'];
const CODES: ErrorCode[] = ['bad-value', 'bad-setting', 'unsupported', 'limit', 'link'];

export const clock: Clock = {
  now: () => performance.now(),
  epochMs: () => Date.now(),
  after(delayMs, callback) {
    const timer = setTimeout(callback, delayMs);
    return () => clearTimeout(timer);
  },
};

export function useError(error: VfdError): boolean {
  strings(error.message, error.summary);
  return error instanceof VfdError && error.name === 'VfdError' && CODES.includes(error.code);
}

const useKey = ({ row, column, name }: Key): void => numbers(row, column, name.length);
const useAdc = ({ channel, raw, volts, value }: AdcReading): void =>
  numbers(channel, raw, volts, value);

function useEvent({ topic, payload }: DisplayEvent): void {
  if (topic === 'adc') useAdc(payload);
  if (topic === 'screen') assert.ok(payload.name && SCREEN_EVENTS.includes(payload.event));
  if (topic === 'key') {
    useKey(payload);
    assert.ok(ACTIONS.includes(payload.action));
  }
  if (topic === 'encoder') {
    const turn: EncoderTurn = payload;
    numbers(turn.encoder, turn.delta, turn.position);
    booleans(turn.saturated ?? false);
  }
}

function useAbilities(can: Abilities): void {
  strings(can.name, ...can.modes, ...can.ports, ...can.symbols);
  numbers(can.rows, can.digits, can.glyphSlots, can.encoders, ...can.adcChannels);
  booleans(can.dims);
  can.keys.forEach(useKey);
}

function usePanel(panel: Panel): void {
  useAbilities(panel.abilities);
  assert.ok(MODES.includes(panel.display));
  strings(panel.chip, ...panel.rows, ...panel.text, panel.screen ?? '');
  numbers(panel.brightness, panel.duty, panel.ports);
  numbers(...(panel.dots?.flat(2) ?? Object.values(present(panel.segments)).flat()));
  booleans(panel.online);
  const states: Record<string, number | boolean>[] = [panel.symbols, ...panel.symbolsByRow];
  const blinking: (number | string | object)[] = panel.blink;
  numbers(states.length, blinking.length);
}

function usePanelMessage({ topic, payload, svg, frames }: PanelMessage): void {
  strings(topic satisfies 'panel', svg);
  usePanel(payload);
  frames.forEach(({ hex, bits, command }: HexFrame) => {
    numbers(hex.length, bits);
    booleans(command ?? false);
  });
}

export async function useDisplay(chip: Chip): Promise<void> {
  const display = new Display(chip, { brightness: 60 }, { clock });
  const panels: PanelMessage[] = [];
  const changes: DisplayEvents['change'][] = [];
  display.on('panel', (message) => panels.push(message));
  display.on('change', (frames) => changes.push([frames]));
  display.on('warning', (sentence) => strings(sentence));
  display.on('violation', (sentence) => strings(sentence));
  try {
    useBoard(display.board);
    await display.send({ screen: 'main', text: '21', ttl: 60 });
    await display.send(40, 'brightness');
    await assert.rejects(display.send({ brightness: 'loud' }), useError);
    const answer: Answer | void = await display.send({ read: 'panel' });
    assert.ok(answer && answer.topic === 'panel' && answer.payload && 'rows' in answer.payload);
    usePanel(answer.payload);
    usePanel(display.panel().payload);
    strings(present(answer.svg), display.panel().svg);
    assert.deepEqual([display.text[0], display.isEmulated, display.fault], ['21', true, undefined]);

    const snapshot: Snapshot = display.snapshot();
    const [{ screen, at }] = snapshot.expiries;
    numbers(snapshot.version, Object.keys(snapshot.messages[0]).length, screen.length, at ?? 0);
    const options: DisplayOptions = { restore: snapshot };
    const later = new Display(chip, {}, options);
    await later.send({ refresh: true }).finally(() => later.close());
    assert.equal(later.text[0], '21');

    await display.probe(chip.glass.kind === 'dots' ? { grid: 1 } : { grid: 1, segment: 1 });
    await display.probe(undefined);
  } finally {
    await display.close();
  }
  usePanelMessage(present(panels.at(-1)));
  present(changes.at(0))[0].forEach(useFrame);
}

export async function useEvents(): Promise<void> {
  const display = new Display(chips.msm9223);
  const events = new Map<DisplayEvent['topic'], DisplayEvent>();
  const heardAll = new Promise<void>((resolve) =>
    display.on('event', (event) => events.set(event.topic, event).size >= 4 && resolve()),
  );
  await display.send({ screen: 'news', text: '1' });
  await display.send({ simulate: { key: { row: 1, column: 1 }, encoder: { steps: 4 } } });
  await heardAll;
  await display.close();
  events.forEach(useEvent);
}

export async function useReads(): Promise<void> {
  for (const [chip, read] of [
    [chips.msm9005, 'ram'],
    [chips.msm9223, 'adc'],
    [chips.ml9204, 'keys'],
  ] as const) {
    const display = new Display(chip);
    const answer = await display.send({ read }).finally(() => display.close());
    assert.ok(answer && answer.topic === read);
    const payload = present(answer.payload);
    if ('codes' in payload) useRam(payload);
    else assert.ok(Array.isArray(payload));
    for (const item of Array.isArray(payload) ? payload : []) {
      if ('raw' in item) useAdc(item);
      else useKey(item);
    }
  }
}
