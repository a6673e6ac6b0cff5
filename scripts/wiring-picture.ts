// Draws the diagram of docs/hardware.md, as the controller's form does.
import { writeFileSync } from 'node:fs';
import { wiringDiagram } from '../lib/apps/wiring/diagram';
import { ARDUINO } from '../lib/apps/wiring/host';
import { pinChoicesOf } from '../lib/apps/wiring/pin-choices';
import { ml9204 } from '../lib/chips/ml9204';
import { wiring } from '../lib/chips/ml9204/wiring';

const pins = pinChoicesOf(ml9204, { intPin: 2, resetPin: 3 });
const { svg } = wiringDiagram({ name: ml9204.name, wiring }, ARDUINO, pins);
writeFileSync('docs/images/wiring.svg', `${svg}\n`);
