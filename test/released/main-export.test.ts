import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { chips } from '../..';
import { cloneOf, RELEASED_CHIPS } from './consumer-0.1.0/chip';
import { useDisplay, useEvents, useReads } from './consumer-0.1.0/display';
import { useOwnLink, useOwnPort } from './consumer-0.1.0/links';

// The program is a user's, so a later release must not need a change in it. It uses the build.
describe('a program written for the main export of 0.1.0', () => {
  it('still compiles', function () {
    this.timeout(90_000);
    const project = join(__dirname, 'consumer-0.1.0');
    const tsc = [require.resolve('typescript/bin/tsc'), '-p', project];
    const { status, stdout } = spawnSync(process.execPath, tsc, { encoding: 'utf8' });
    assert.deepEqual([stdout, status], ['', 0]);
  });

  for (const chip of RELEASED_CHIPS) it(`runs on the ${chip.id}`, () => useDisplay(chip));
  it('runs on a chip of its own', () => useDisplay(cloneOf(chips.m66004)));
  it('hears every kind of event', useEvents);
  it('reads RAM, ADC and keys', useReads);
  it('drives a link of its own', useOwnLink);
  it('gives a bridge a port of its own', useOwnPort);
});
