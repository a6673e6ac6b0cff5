import type { Chip } from '../../../lib/chips/chip';
import { readSettings } from '../../../lib/settings/settings';
import { defineNode, type NodeDefinition } from '../definition';
import { inSection, NAME_FIELD } from '../form/description';
import { analogFields } from './analog-fields';
import { displayFields } from './display-fields';
import { glassFields } from './glass-fields';
import { keyFields } from './key-fields';
import { motionFields } from './motion-fields';
import { ownFields } from './own-fields';
import { symbolFields } from './symbol-fields';
import { wiringFields } from './wiring-fields';

function iconOf({ glass }: Chip): string {
  if (glass.kind === 'segments') return 'vfd-segments.svg';
  return glass.look === 'lcd' ? 'vfd-lcd.svg' : 'vfd-dots.svg';
}

export function defineController(chip: Chip): NodeDefinition {
  const fields = [
    NAME_FIELD,
    ...inSection('Display', [...displayFields(chip), ...wiringFields(chip)]),
    ...inSection('Motion', motionFields(chip)),
    ...inSection('Glass', [...glassFields(chip), ...ownFields(chip)]),
    ...inSection('Symbols', symbolFields(chip)),
    ...inSection('Keys', keyFields(chip)),
    ...inSection('Analog', analogFields(chip)),
  ];
  return defineNode(
    { paletteLabel: chip.name, icon: iconOf(chip), inputs: 1, outputLabels: ['events', 'panel'] },
    { fields, read: (values) => readSettings(chip, values) },
  );
}
