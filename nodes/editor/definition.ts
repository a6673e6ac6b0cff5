import type { FormDescription, Values } from './form/description';
import { Form } from './form/form';
import { checkValues, describeProblem } from './form/problems';

/** A node in the editor. Its settings are its properties. */
export type EditorNode = { type: string } & Record<string, unknown>;

interface PropertyDefinition {
  value?: unknown;
  validate?(this: EditorNode): true | string[];
}

/** How a node looks in the palette and on the canvas. */
export interface Appearance {
  paletteLabel: string;
  /** `config` makes a configuration node. */
  category?: string;
  icon?: string;
  inputs?: 0 | 1;
  outputLabels?: string[];
}

export interface NodeDefinition extends Appearance {
  color: string;
  outputs: number;
  defaults: Record<string, PropertyDefinition>;
  label(this: EditorNode): string;
  labelStyle(this: EditorNode): string;
  oneditprepare(this: EditorNode): void;
  oneditresize(this: EditorNode): void;
  oneditsave(this: EditorNode): void;
}

const SETTINGS_VERSION = 1;
const PHOSPHOR_GREEN = '#5fbfad';

function valuesOf(node: EditorNode, { fields }: FormDescription): Values {
  return Object.fromEntries(fields.map(({ name }) => [name, node[name]]));
}

// Only the version has a value, so a new node follows the library's defaults.
function propertiesOf(description: FormDescription): NodeDefinition['defaults'] {
  const properties: NodeDefinition['defaults'] = { version: { value: SETTINGS_VERSION } };
  for (const field of description.fields) {
    properties[field.name] = {
      validate() {
        const { problems } = checkValues(description, valuesOf(this, description));
        const problem = problems.get(field.name);
        return problem ? [describeProblem(field, problem)] : true;
      },
    };
  }
  return properties;
}

function rootOf({ type }: EditorNode): JQuery {
  return $(`.vfd-form[data-node-type="${type}"]`).last();
}

function openFormOf(node: EditorNode): Form | undefined {
  return rootOf(node).data('form');
}

export function defineNode(appearance: Appearance, description: FormDescription): NodeDefinition {
  return {
    category: 'vfd',
    color: PHOSPHOR_GREEN,
    outputs: appearance.outputLabels?.length ?? 0,
    ...appearance,
    defaults: propertiesOf(description),
    label() {
      return String(this.name || appearance.paletteLabel);
    },
    labelStyle() {
      return this.name ? 'node_label_italic' : '';
    },
    oneditprepare() {
      const root = rootOf(this);
      root.data('form', new Form(root, description, valuesOf(this, description)));
    },
    oneditresize() {
      openFormOf(this)?.resize();
    },
    oneditsave() {
      Object.assign(this, openFormOf(this)?.values());
    },
  };
}
