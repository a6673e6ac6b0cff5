import type { PinRole, WiredPin, Wiring } from '../../chips/wiring';
import type { Host, HostPin } from './host';
import type { PinChoice, PinChoices } from './pin-choices';

/** Where a line starts. Only a `pin` can be wired as drawn. */
export interface HostEnd extends HostPin {
  kind: 'pin' | 'variable' | 'bad';
}

export interface Line extends WiredPin {
  role: PinRole;
  towards: 'chip' | 'host' | 'both';
  /** Without it the pin is not wired, and has no resistors. */
  from?: HostEnd;
}

/** What joins a host to a chip. */
export interface Circuit {
  host: Host;
  chipName: string;
  /** What the chip's logic must run at. */
  logicVolts: number;
  /** The pins that take that voltage. A chip that makes it itself has none. */
  logicSupply?: string;
  needsShifter: boolean;
  lines: Line[];
  /** What is wrong with the choice of pins, or cannot be known yet. */
  notes: string[];
  supplyWarning: string;
}

export interface WiredChip {
  name: string;
  wiring: Wiring;
}

function hostEndOf(host: Host, name: string, choice: PinChoice, rival?: string): HostEnd {
  const bad = (caution: string, label = '?'): HostEnd => ({ kind: 'bad', label, caution });
  if (typeof choice === 'object') {
    const caution = `The pin for ${name} is a variable, which is read when the flow starts.`;
    return { kind: 'variable', label: choice.variable, caution };
  }
  if (choice === 'bad') return bad(`${name} has no valid pin: use ${host.pinAdvice}.`);
  const pin = host.pins.get(choice);
  if (!pin) return bad(`The ${host.name} has no pin ${choice} for ${name}: use ${host.pinAdvice}.`);
  if (rival) return bad(`${name} needs a pin of its own: ${rival} has ${pin.label}.`);
  return { kind: 'pin', ...pin };
}

function linesOf({ pins }: Wiring, host: Host, choices: PinChoices): Line[] {
  const owners = new Map<PinChoice, string>();
  return (Object.entries(pins) as [PinRole, WiredPin][]).map(([role, pin]) => {
    const back = role === 'dataPin' ? 'both' : 'host';
    const towards = pin.comesBack ? back : 'chip';
    const choice = choices[role];
    if (choice === undefined) return { name: pin.name, role, towards };
    const rival = owners.get(choice);
    owners.set(choice, rival ?? pin.name);
    return { ...pin, role, towards, from: hostEndOf(host, pin.name, choice, rival) };
  });
}

export function circuitOf({ name, wiring }: WiredChip, host: Host, choices: PinChoices): Circuit {
  const direct = wiring.logicLevels.find(({ volts }) => volts === host.volts);
  const { volts } = direct ?? wiring.logicLevels[0];
  const logicSupply = wiring.supplies.find(
    ({ below, ranges }) => !below && ranges.some(([low, high]) => low <= volts && volts <= high),
  );
  const lines = linesOf(wiring, host, choices);
  return {
    host,
    chipName: name,
    logicVolts: volts,
    logicSupply: logicSupply?.name,
    needsShifter: !direct,
    lines,
    notes: lines.flatMap(({ from }) => from?.caution ?? []),
    supplyWarning: wiring.supplyWarning,
  };
}
