import { adviceOn } from '../../../lib/apps/templates/advice';
import { readTemplate } from '../../../lib/apps/templates/parse';
import { unlessRefused } from '../../../lib/base/errors';
import type { Field, Values } from '../form/description';
import { say } from '../widgets';

function adviceFor({ template }: Values): string | undefined {
  return unlessRefused(() => adviceOn(readTemplate(template, 'template')));
}

/** No error, since a message may have such a name. */
export const ADVICE_FIELD: Field = {
  name: 'advice',
  label: '',
  kind: 'widget',
  savesNothing: true,
  shownIf: (values) => adviceFor(values) !== undefined,
  create() {
    const element = $('<div class="vfd-warning" role="status">');
    return { element, follow: (valid) => say(element, adviceFor(valid) ?? '') };
  },
};
