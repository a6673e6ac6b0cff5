import { chips } from '../../lib/chips';
import { bridgeDefinition } from './bridge/definition';
import { defineController } from './controller/definition';
import type { NodeDefinition } from './definition';
import { homeAssistantDefinition } from './home-assistant/definition';
import { menuDefinition } from './menu/definition';
import { screenDefinition } from './screen/definition';

const controllers = Object.values(chips).map((chip) => [`vfd-${chip.id}`, defineController(chip)]);

/**
 * By node type. The build loads this module too, to write each node's page,
 * so nothing may touch RED or the document until Node-RED calls it.
 */
export const definitions: Record<string, NodeDefinition> = {
  ...Object.fromEntries(controllers),
  'vfd-screen': screenDefinition,
  'vfd-menu': menuDefinition,
  'vfd-homeassistant': homeAssistantDefinition,
  'vfd-bridge': bridgeDefinition,
};
