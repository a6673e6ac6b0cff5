import type { Circuit, Signal } from './circuit';
import type { HostPin } from './host';

export function ohmsInWords(ohms: number): string {
  return ohms < 1000 ? `${ohms} Ω` : `${ohms / 1000} kΩ`;
}

const pinInWords = ({ label, place }: HostPin): string =>
  place ? `${label} (pin ${place})` : label;

function lineInWords({ name, from, seriesOhms, pull }: Signal, circuit: Circuit): string {
  if (!from) return `${name} is not wired.`;
  const start = from.kind === 'bad' ? 'a pin yet to be chosen' : pinInWords(from);
  const parts = [
    circuit.needsShifter && 'the level shifter',
    seriesOhms && ohmsInWords(seriesOhms),
  ];
  const through = parts.filter(Boolean).join(' and ');
  const rail = pull?.to === 'logic' ? (circuit.logicSupply ?? 'the chip’s logic supply') : 'ground';
  const pulled = pull ? `, with ${ohmsInWords(pull.ohms)} from ${name} to ${rail}` : '';
  return `Join ${start} to ${name}${through && ` through ${through}`}${pulled}.`;
}

/** All that the diagram shows, as sentences. */
export function circuitInWords(circuit: Circuit): string[] {
  const { host, logicVolts, logicSupply, needsShifter } = circuit;
  const shifter = `Every signal needs a level shifter between the ${host.name}’s ${host.volts} V and the chip’s ${logicVolts} V.`;
  return [
    `Join ${pinInWords(host.ground)} to the chip’s ground${needsShifter ? ' and the level shifter’s' : ''}.`,
    ...(logicSupply ? [`Supply ${logicSupply} with ${logicVolts} V.`] : []),
    ...(needsShifter ? [shifter] : []),
    ...circuit.lines.map((line) => lineInWords(line, circuit)),
    ...circuit.notes,
    ...circuit.warnings,
  ];
}
