import { glyphSlotsOf, type Chip } from '../../../lib/chips/chip';
import { readSettings } from '../../../lib/display/settings';
import { bringUpField } from '../bring-up/field';
import { defineNode, type NodeDefinition } from '../definition';
import { inSection, NAME_FIELD, type Field } from '../form/description';
import { GlyphEditor } from '../glyphs/glyph-editor';
import { addToSidebar, removeFromSidebar } from '../sidebar/sidebar';
import { TEXT_FIELDS } from '../text-fields';
import { analogFields } from './analog-fields';
import { boardFields } from './board-picker';
import { bridgePortOf, rulesToCheckBy } from './chosen-bridge';
import { displayFields } from './display-fields';
import { glassFields } from './glass-fields';
import { keyFields } from './key-fields';
import { motionFields } from './motion-fields';
import { nightFields } from './night-fields';
import { ownFields } from './own-fields';
import { previewField } from './preview';
import { symbolFields } from './symbol-fields';
import { wiringFields } from './wiring-fields';

const GLYPH_FIELD: Field = {
  name: 'glyphs',
  label: 'Your glyphs',
  kind: 'widget',
  isWide: true,
  create: (saved) => new GlyphEditor(saved),
};

function iconOf({ glass }: Chip): string {
  if (glass.kind === 'segments') return 'vfd-segments.svg';
  return glass.look === 'lcd' ? 'vfd-lcd.svg' : 'vfd-dots.svg';
}

export function defineController(chip: Chip): NodeDefinition {
  const fields = [
    NAME_FIELD,
    previewField(chip),
    ...inSection('Display', [...boardFields(chip), ...displayFields(chip), ...wiringFields(chip)]),
    ...inSection('Motion', [...motionFields(chip), ...TEXT_FIELDS]),
    ...inSection('Night', nightFields(chip)),
    ...inSection('Glass', [bringUpField(chip), ...glassFields(chip), ...ownFields(chip)]),
    ...inSection('Symbols', symbolFields(chip)),
    ...inSection('Glyphs', glyphSlotsOf(chip) ? [GLYPH_FIELD] : []),
    ...inSection('Keys', keyFields(chip)),
    ...inSection('Analog', analogFields(chip)),
  ];
  const definition = defineNode(
    { paletteLabel: chip.name, icon: iconOf(chip), inputs: 1, outputLabels: ['events', 'panel'] },
    {
      fields,
      lookUp: bridgePortOf,
      read: (values) => readSettings(chip, values, rulesToCheckBy(chip, values)),
    },
  );
  return { ...definition, onpaletteadd: addToSidebar, onpaletteremove: removeFromSidebar };
}
