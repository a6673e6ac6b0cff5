import type { Wiring } from '../../chips/wiring';

/** Whether a chip's lines suit a host's pins. */
export interface LevelFit {
  /** The chip can run its logic at the host's voltage. */
  canBeDirect: boolean;
  /** The other voltages that it can run at. Each needs a level shifter. */
  shiftedVolts: number[];
  /** The pins that the chip drives. */
  comingBack: string[];
}

export function levelFitOf({ logicLevels, pins }: Wiring, hostVolts: number): LevelFit {
  const volts = logicLevels.map((level) => level.volts);
  return {
    canBeDirect: volts.includes(hostVolts),
    shiftedVolts: volts.filter((other) => other !== hostVolts),
    comingBack: Object.values(pins).flatMap(({ name, comesBack }) => (comesBack ? [name] : [])),
  };
}

function connectionInWords(
  { canBeDirect, shiftedVolts }: LevelFit,
  hostVolts: number,
  isAssumed = false,
): string {
  const runs = isAssumed ? 'is assumed to run' : 'runs';
  const others = `${shiftedVolts.join(' or ')} V`;
  const shifter = 'needs a level shifter in every line';
  if (!canBeDirect) return `${runs} its logic at ${others}, so it ${shifter}.`;
  if (!shiftedVolts.length) return `${runs} its logic at ${hostVolts} V, so it connects directly.`;
  return `connects directly only if its logic runs at ${hostVolts} V. At ${others} it ${shifter}.`;
}

function comingBackInWords({ comingBack: names }: LevelFit): string {
  if (!names.length) return 'No line comes back from the chip.';
  const verb = names.length > 1 ? 'come' : 'comes';
  return `${names.join(' and ')} ${verb} back from the chip, at the voltage of its logic.`;
}

function pullUpsInWords({ pins }: Wiring, { shiftedVolts }: LevelFit, hostVolts: number): string[] {
  const volts = Math.max(...shiftedVolts);
  return Object.values(pins)
    .filter(({ comesBack, pull }) => comesBack && pull?.to === 'logic' && volts > hostVolts)
    .map(
      ({ name }) =>
        `On a ${volts} V board, ${name}’s pull-up puts ${volts} V on that line even if nothing is read.`,
    );
}

export function levelsInWords(chipName: string, wiring: Wiring, hostVolts: number): string {
  const fit = levelFitOf(wiring, hostVolts);
  return [
    `The ${chipName} ${connectionInWords(fit, hostVolts, wiring.isAssumed)}`,
    comingBackInWords(fit),
    ...pullUpsInWords(wiring, fit, hostVolts),
  ].join(' ');
}
