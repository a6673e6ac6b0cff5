import type { Chip } from '../chips/chip';
import type { NamedGlyphs } from '../text/split-text';
import { GENERAL_SETTINGS, type GeneralSettings } from './general-settings';
import { readGeometry, type Geometry } from '../glass/settings/geometry';
import { readOwnGlyphs } from '../glass/settings/glyphs';
import { inputSettingsOf, type InputSettings } from './inputs/settings';
import { readPins, type Pins } from '../links/clocked/pins';
import { asSettings, valueOf, valuesOf, type SavedSettings } from '../base/setting';
import { STYLE_SETTINGS, type TextStyle } from './messages/style';

export interface Settings extends GeneralSettings, Geometry {
  style: TextStyle;
  glyphs: NamedGlyphs;
  pins: Pins;
  inputs: InputSettings;
  /** For the chip's own settings. */
  saved: SavedSettings;
}

/** Checks every setting and fills in the defaults. */
export function readSettings(chip: Chip, saved: SavedSettings): Settings {
  return asSettings(saved, () => {
    for (const own of chip.ownSettings) valueOf(own, saved);
    const general = valuesOf(GENERAL_SETTINGS, saved);
    return {
      ...general,
      ...readGeometry(chip, saved, general.reverse),
      style: valuesOf(STYLE_SETTINGS, saved),
      glyphs: readOwnGlyphs(chip, saved),
      pins: readPins(chip, saved),
      inputs: valuesOf(inputSettingsOf(chip.inputs), chip.inputs ? saved : {}),
      saved,
    };
  });
}
