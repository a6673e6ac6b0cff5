import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { RELEASE } from '../../../scripts/home-assistant/installation';
import { flows, homeAssistant, startHome, stopHome } from './home';

const INSTALL_TIMEOUT_MS = 1_800_000;

const EXPECTED = [
  // Of how it is installed.
  /Skipping pip installation/,
  /zlib_ng and isal are not available/,
  // A test stops the broker.
  /\[homeassistant\.components\.mqtt\.client\] .*MQTT server/,
  // Of its own empty messages, one for each entity of a device that is deleted there.
  /No device components to cleanup for vfd_porch,/,
  // A test gives another program's switch the name of a device that then changes over.
  /conflicting MQTT discovery message for entity switch\.fan;/,
];

export const mochaHooks = {
  async beforeAll() {
    this.timeout(INSTALL_TIMEOUT_MS);
    await startHome();
    assert.equal((await homeAssistant.api.ask('get_config')).version, RELEASE);
    console.log(`  Home Assistant ${RELEASE}`);
  },

  async afterAll() {
    await stopHome();
    if (process.env.LOG) writeFileSync(process.env.LOG, homeAssistant?.log ?? '');
    const complaints = [...(homeAssistant?.complaints() ?? []), ...(flows?.takeComplaints() ?? [])];
    const unexpected = complaints.filter((line) => !EXPECTED.some((known) => known.test(line)));
    assert.deepEqual(unexpected, [], `The logs have warnings:\n${unexpected.join('\n')}`);
  },
};
