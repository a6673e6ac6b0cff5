import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import { readPanel } from '../../lib/display/panel/panel';
import { readSettings } from '../../lib/display/settings';
import { createBoard } from '../../lib/glass/board';
import { chips } from '../../lib/chips';
import { ROOT } from '../../scripts/project';
import { findDevice, HEADER } from './kernel';
import { markTrace, Trace } from './trace';
import { TracedPins } from './traced-pins';

/** The built package, as users get it. */
export const product = createRequire(__filename)(ROOT);

export const BUS_PINS = { csPin: 5, clockPin: 17, dataPin: 18, cdPin: 16, dataInPin: 19 };

export async function until(check, timeoutMs = 10_000) {
  for (let waitedMs = 0; !check(); waitedMs += 10) {
    assert.ok(waitedMs < timeoutMs, `Never happened: ${check}`);
    await sleep(10);
  }
}

/** Emulated chips on a simulated device's pins, which hear only what the kernel has traced. */
export class Rig {
  private readonly trace = new Trace('rig');
  private readonly traced;
  private readonly displays = [];
  private readonly bridge;
  private player;

  constructor(label = HEADER) {
    const { path, firstLine } = findDevice(label);
    this.traced = new TracedPins(firstLine);
    this.bridge = new product.Bridge({ port: label === HEADER ? 'gpio' : path });
    this.trace.set('events/gpio/enable', 1);
  }

  /** Up to date with the trace. */
  get pins() {
    for (const event of this.trace.readAll()) this.traced.follow(event);
    return this.traced;
  }

  /** By the trace's clock. */
  nowMs() {
    markTrace('rig', 'now');
    return this.pins.ns / 1e6;
  }

  /** Chips that are wired from now on answer. That lengthens every edge, and so hides short waits. */
  async startPlayer() {
    // At that priority, optimising its code would stop everything for tens of milliseconds.
    const command = ['--fifo', '50', 'node', '--no-opt', 'guest/chip-player.js'];
    this.player = spawn('/usr/bin/chrt', command, { stdio: ['ignore', 'pipe', 'inherit'] });
    await once(this.player.stdout, 'data');
  }

  wire(chipId, pins) {
    const { emulator, recorder } = this.traced.attach(chipId, { ...BUS_PINS, ...pins });
    const board = createBoard(chips[chipId], readSettings(chips[chipId], {}));
    const play = (...order) => markTrace('player', JSON.stringify([chipId, ...order]));
    if (this.player) play('attach', { ...BUS_PINS, ...pins });
    const panel = () => this.pins && readPanel(board, emulator.glass(), undefined).payload;
    return {
      play,
      text: () => panel().rows[0].trimEnd(),
      frames: () => this.pins && recorder.frames,
    };
  }

  open(chipId, settings) {
    const options = { connect: this.bridge.connect };
    const display = new product.Display(
      product.chips[chipId],
      { ...BUS_PINS, ...settings },
      options,
    );
    this.displays.push(display);
    return display;
  }

  /** Resolves once the chip is set up. */
  async connect(chipId, settings) {
    const display = this.open(chipId, settings);
    await until(() => display.fault?.summary !== 'connecting');
    assert.ifError(display.fault);
    await display.send({ read: 'panel' });
    return display;
  }

  /** Fails if any chip has met something that its datasheet forbids. */
  async close() {
    await Promise.all(this.displays.map((display) => display.close()));
    if (this.player) {
      await Promise.all([once(this.player, 'close'), this.player.kill('SIGKILL')]);
      rmdirSync('/sys/kernel/tracing/instances/player');
    }
    const { violations } = this.pins.wiring;
    this.trace.close();
    assert.deepEqual(violations.slice(0, 5), []);
  }
}
