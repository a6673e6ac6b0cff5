import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { homeAssistantCommand } from '../../../scripts/home-assistant/installation';
import { freePort } from '../../../scripts/node-red/port';
import { Broker } from './broker';
import { writeConfiguration } from './configuration';
import { Flows } from './flows';
import { HomeAssistant } from './home-assistant';

// All files share one of each, because Home Assistant is slow to start.
export let broker;
export let homeAssistant;
export let flows;
let folder;

export async function startHome() {
  const command = homeAssistantCommand();
  folder = mkdtempSync(join(tmpdir(), 'vfd-home-assistant-'));
  broker = new Broker(folder, await freePort());
  await broker.start();
  flows = new Flows(broker.port);
  await flows.start();

  const configuration = join(folder, 'configuration');
  homeAssistant = new HomeAssistant([...command, configuration], await freePort());
  writeConfiguration(configuration, homeAssistant.port);
  await homeAssistant.start();
  await Promise.all([broker.birth(), homeAssistant.addMqtt(broker.port)]);
  await homeAssistant.has('light.hall_display_light', 'on');
}

export async function stopHome() {
  await Promise.all([homeAssistant?.stop(), flows?.stop()]);
  await broker?.stop();
  if (folder) rmSync(folder, { recursive: true, force: true });
}

export async function whileHomeAssistantIsDown(act) {
  await homeAssistant.stop();
  await act();
  await Promise.all([broker.birth(), homeAssistant.start()]);
}

/** Deploys devices, and waits until Home Assistant can use them. */
export async function addDevices(devices) {
  await flows.deploy(devices);
  for (const name of Object.keys(devices))
    await homeAssistant.has(`sensor.${name.replaceAll('-', '_')}_command`, 'OK');
}

/** Sends a command of JSON, as an automation does. */
export function command(deviceId, fields, retain = false) {
  const payload = typeof fields === 'string' ? fields : JSON.stringify(fields);
  return homeAssistant.call('mqtt.publish', {
    topic: `vfd/${deviceId}/command/set`,
    payload,
    retain,
  });
}

/** The retained topics that have this device id. */
export async function retainedTopics(deviceId) {
  const pattern = new RegExp(`/(vfd_)?${deviceId}/`);
  return Object.keys(await broker.retained())
    .filter((topic) => pattern.test(topic))
    .sort();
}
