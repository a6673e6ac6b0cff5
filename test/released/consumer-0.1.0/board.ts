import type { Display, SavedSettings } from '../../..';
import { useChip, useEmulator, useFrame } from './chip';
import { booleans, numbers, strings } from './expect';

type Board = Display['board'];

export function usePins(pins: Board['settings']['pins']): void {
  numbers(pins.csPin, pins.clockPin, pins.dataPin);
  numbers(pins.cdPin ?? 0, pins.dataInPin ?? 0, pins.intPin ?? 0, pins.resetPin ?? 0);
}

function useSettings(settings: Board['settings']): void {
  const { style, inputs, rom } = settings;
  const saved: SavedSettings = settings.saved;
  strings(...Object.keys(saved));
  numbers(settings.digits, settings.grids, ...settings.textPositions, settings.refresh);
  numbers(settings.brightness, settings.blinkPeriod, settings.idleAfter, settings.idleBrightness);
  booleans(settings.reverse, settings.wakeOnChange);
  strings(style.align, style.overflow, rom.characterAt(0x41) ?? '', ...settings.glyphs.keys());
  numbers(style.scrollSpeed, style.scrollPause, style.scrollGap, style.pageTime);
  numbers(rom.codeOf('A') ?? 0, ...(settings.glyphs.get('f') ?? []));
  usePins(settings.pins);
  numbers(inputs.debounceMs, inputs.holdMs, inputs.repeatMs, inputs.countsPerDetent);
  numbers(...inputs.adcChannels, inputs.adcIntervalMs, inputs.adcDeadBand, inputs.adcReference);
  numbers(inputs.adcMin, inputs.adcMax);
  for (const { row, column, name } of inputs.keyNames) numbers(row, column, name.length);
  for (const { name, lamps, lastGrid } of settings.symbolNames) {
    numbers(name.length, ...lamps, lastGrid);
  }
  for (const { kind, segments, point, colon } of settings.segmentMap) {
    strings(String(kind));
    for (const anode of [...segments, point, colon]) if (anode) numbers(anode.grid, anode.segment);
  }
}

/** Takes a blank scene through the face and the driver, and reads an emulator with the face. */
export function useBoard({ chip, settings, face }: Board): void {
  useChip(chip);
  useSettings(settings);
  numbers(face.rows, face.width, ...face.symbolLamps.flat(2), ...face.digitLamps.flat());
  booleans(face.canShow('A'));
  for (const cell of face.join([{ character: '1' }], 0)) {
    strings(cell.character, cell.mark ?? '');
    numbers(...(cell.dots ?? []), ...(cell.lamps ?? []));
    booleans(cell.precious ?? false);
  }

  const grid = <T>(value: T): T[][] =>
    Array.from({ length: face.rows }, () => new Array<T>(face.width).fill(value));
  const scene = {
    cells: grid({ character: ' ' }),
    lamps: new Set<number>(),
    blink: { cells: grid(false), lamps: [] },
  };
  const { steps, surplus } = face.plan(scene, undefined);
  strings(...surplus);
  for (const { rows, segments } of steps) {
    for (const { codes, glyphs, symbols, blinks, blinkingSymbols } of rows) {
      numbers(...codes, ...glyphs.flatMap((dots) => dots ?? []), ...symbols, ...blinkingSymbols);
      booleans(...blinks);
    }
    const drive = chip.createDriver(settings);
    const duty = chip.dimming?.brightest ?? 0;
    drive(undefined, { rows, segments, mode: 'on', duty, ports: 0 }).forEach(useFrame);
  }

  const emulator = chip.createEmulator((violation) => strings(violation), settings);
  useEmulator(emulator);
  const { rows, picture, lamps, blink, allLit, svg } = face.read(emulator.glass(), true, scene);
  strings(...rows, svg(1, [{ name: 'alarm', lit: true, blinks: false }]));
  numbers(...('dots' in picture ? picture.dots.flat(2) : Object.values(picture.segments).flat()));
  numbers(...lamps, ...blink.lamps);
  booleans(allLit, ...blink.cells.flat());
}
