import { isRecord } from '../../base/values/decode';
import { integerIn, oneOf, onOff, type Reader } from '../../base/values/readers';
import type { Ports } from '../../chips/chip';
import type { PortChange } from './update';

export function portsReader({ names }: Ports): Reader<PortChange> {
  const allPorts = 2 ** names.length - 1;
  const readMask = integerIn(0, allPorts);
  const readName = oneOf(names);
  return (value, field) => {
    if (!isRecord(value)) return { mask: allPorts, levels: readMask(value, field) };
    const change = { mask: 0, levels: 0 };
    for (const [name, level] of Object.entries(value)) {
      const bit = 1 << names.indexOf(readName(name, `${field} name`));
      change.mask |= bit;
      change.levels = onOff(level, `${field}.${name}`) ? change.levels | bit : change.levels & ~bit;
    }
    return change;
  };
}
