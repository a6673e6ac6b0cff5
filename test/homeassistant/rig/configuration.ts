import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LOOPBACK } from '../../../scripts/node-red/port';
import { ROOT } from '../../../scripts/project';

const INTEGRATIONS = [
  'api',
  'auth',
  'binary_sensor',
  'config',
  'onboarding',
  'system_log',
  'websocket_api',
];
const LAMP = { name: 'Hall', schema: 'json', brightness: true, command_topic: 'lamp/set' };

function copyGuideAutomations(folder) {
  const guide = readFileSync(join(ROOT, 'docs/home-assistant.md'), 'utf8');
  mkdirSync(folder);
  [...guide.matchAll(/```yaml\n(.*?)```/gs)].forEach(([, yaml], index) =>
    writeFileSync(join(folder, `${index}.yaml`), yaml),
  );
}

/** Fills Home Assistant's configuration folder. JSON is YAML too. */
export function writeConfiguration(folder, port) {
  const lines = [
    ...INTEGRATIONS.map((name) => `${name}:`),
    `http: ${JSON.stringify({ server_host: LOOPBACK, server_port: port })}`,
    `mqtt: ${JSON.stringify({ light: [LAMP] })}`,
    'automation: !include automations.yaml',
    'automation guide: !include_dir_list guide',
  ];
  mkdirSync(folder);
  writeFileSync(join(folder, 'configuration.yaml'), lines.join('\n'));
  writeFileSync(join(folder, 'automations.yaml'), '[]');
  copyGuideAutomations(join(folder, 'guide'));
  cpSync(join(ROOT, 'blueprints'), join(folder, 'blueprints/automation/vfd'), { recursive: true });
}
