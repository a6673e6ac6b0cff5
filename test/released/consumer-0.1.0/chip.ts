import assert from 'node:assert/strict';
import { chips } from '../../..';
import type { Chip, DisplayMode, Emulator, Frame, Glass, RamContents } from '../../..';
import { booleans, numbers, strings } from './expect';

const { msm9201, ml9204, msm9005, msm9223, m66004, pt6302, futaba } = chips;
export const RELEASED_CHIPS: Chip[] = [msm9201, ml9204, msm9005, msm9223, m66004, pt6302, futaba];
export const MODES: DisplayMode[] = ['on', 'off', 'test', 'standby'];

export function useFrame({ bytes, bits, command, read, pauseMs }: Frame): void {
  numbers(...bytes, bits, pauseMs ?? 0);
  booleans(command ?? false, read ?? false);
}

export function useRam({ codes, symbols }: RamContents): void {
  numbers(...codes, ...symbols);
}

export function useBus(bus: Chip['bus']): void {
  booleans(bus.msbFirst, bus.csActiveHigh, bus.hasCommandPin ?? false, bus.hasResetPin ?? false);
  numbers(bus.halfClockNs, bus.byteGapUs, bus.csHoldUs, bus.csGapUs, bus.startUpMs);
  numbers(bus.answerDelayNs ?? 0);
  strings(bus.answersOn ?? 'data');
}

export function useGlass(glass: Glass): void {
  assert.ok(MODES.includes(glass.mode));
  numbers(glass.duty, glass.light, glass.ports, ...(glass.segments ?? []));
  strings(glass.blinkPattern ?? 'blank');
  for (const cell of glass.rows.flat()) {
    numbers(cell.code, cell.symbols, cell.blinkingSymbols ?? 0, ...(cell.glyph ?? []));
    booleans(cell.blinks ?? false, cell.unwired ?? false);
  }
}

export function useEmulator(emulator: Emulator): void {
  emulator.powerCycle();
  emulator.reset();
  emulator.inputs?.setKey(0, 0, true);
  emulator.inputs?.turnEncoder(0, 1);
  emulator.inputs?.setAdc?.(0, 128);
  booleans(emulator.interrupt);
  useGlass(emulator.glass());
}

function useInputs(inputs: NonNullable<Chip['inputs']>, answer: number[]): void {
  const { keyRows, keyColumns, encoders, adcChannels, stopScan, switches, adc } = inputs;
  numbers(keyRows, keyColumns, encoders, adcChannels, ...(adc?.decode(answer) ?? []));
  [stopScan, ...switches.frames, ...(adc?.frames ?? [])].forEach(useFrame);
  const sample = switches.decode(answer);
  booleans(...sample.keys, ...sample.encoders.map(({ saturated }) => saturated));
  numbers(...sample.encoders.map(({ counts }) => counts));
}

export function useChip(chip: Chip): void {
  const { glass, grids, dimming, ports, inputs, ram, commands } = chip;
  strings(chip.id, chip.name, ...chip.modes, chip.forbiddenModes?.test ?? '');
  useBus(chip.bus);
  if (glass.kind === 'dots') {
    strings(glass.look, glass.defaultRom);
    numbers(glass.rows, glass.symbolBits, glass.glyphSlots, glass.firstGlyphCode);
    booleans(glass.isRomCode(0x41), glass.writesGlyphsFromStart ?? false);
    booleans(glass.blinksByItself ?? false);
  } else {
    numbers(glass.segments);
  }
  numbers(grids.least, grids.most, grids.usual ?? 0, chip.wiredGrids?.({}) ?? 0);
  if (dimming) numbers(dimming.dimmest, dimming.brightest, dimming.highest);
  if (ports) numbers(ports.afterReset, ...ports.names.map((name) => name.length));

  const answer = new Array<number>(64).fill(0);
  if (inputs) useInputs(inputs, answer);
  if (ram) useRam(ram.decode(answer));
  ram?.frames.forEach(useFrame);

  for (const { name, read, fallback } of chip.ownSettings) {
    strings(name, typeof fallback);
    assert.throws(() => read({}, name));
  }
  for (const { name, settings } of chip.boards ?? []) strings(name, ...Object.keys(settings));
  const frame: Frame = { bytes: [0x20, 0x41], bits: 16 };
  strings(commands.describe(frame, (codes) => String.fromCharCode(...codes), frame));
  strings(commands.forbids(frame) ?? '');
}

/** A chip of one's own, with no more members than it must have. */
export function cloneOf(chip: Chip): Chip {
  const { bus, glass, grids, modes, dimming, ownSettings, commands } = chip;
  return {
    ...{ id: 'clone', name: 'Clone', bus, glass, grids, modes, dimming, ownSettings, commands },
    createDriver: (settings) => chip.createDriver(settings),
    createEmulator: (report, settings) => chip.createEmulator(report, settings),
  };
}
