import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { LOOPBACK } from '../../../scripts/node-red/port';
import { Server } from './server';

const run = promisify(execFile);
const TIMED_OUT = 27;

/** Debian's Mosquitto, which keeps retained messages over a restart. */
export class Broker extends Server {
  constructor(
    private readonly folder,
    port,
  ) {
    const file = join(folder, 'mosquitto.conf');
    super(['/usr/sbin/mosquitto', '-c', file], port);
    const settings = [
      `listener ${port} ${LOOPBACK}`,
      'allow_anonymous true',
      `user ${userInfo().username}`,
      'persistence true',
      `persistence_location ${folder}/`,
    ];
    writeFileSync(file, `${settings.join('\n')}\n`);
  }

  /** While it is stopped. */
  forget() {
    rmSync(join(this.folder, 'mosquitto.db'));
  }

  async publish(topic, payload, retain = false) {
    const message = ['-t', topic, '-m', payload, '-q', '1', ...(retain ? ['-r'] : [])];
    await run('mosquitto_pub', ['-h', LOOPBACK, '-p', this.port, ...message]);
  }

  /** Resolves when Home Assistant next says that it has started. */
  async birth() {
    const wanted = ['-t', 'homeassistant/status', '-C', '1', '-W', '170'];
    const { stdout } = await run('mosquitto_sub', ['-h', LOOPBACK, '-p', this.port, ...wanted]);
    assert.equal(stdout.trim(), 'online');
  }

  /** Each retained payload, by its topic. */
  async retained() {
    const parameters = ['-h', LOOPBACK, '-p', this.port, '-t', '#', '-F', '%j', '-W', '1'];
    const { stdout } = await run('mosquitto_sub', parameters).catch((error) => {
      if (error.code === TIMED_OUT) return error;
      throw error;
    });
    const messages = (stdout.match(/.+/g) ?? []).map((line) => JSON.parse(line));
    return Object.fromEntries(
      messages.filter(({ retain }) => retain).map(({ topic, payload }) => [topic, payload]),
    );
  }
}
