import assert from 'node:assert/strict';
import { chips, Display } from '../../lib';
import { ManualClock } from './manual-clock';

export const CHIP_IDS = Object.keys(chips);
/** Those with pins, which a bridge drives. */
export const CLOCKED_CHIP_IDS = CHIP_IDS.filter((id) => !chips[id].bus.isSerialLine);
export const CLOCKED_CHIPS = CLOCKED_CHIP_IDS.map((id) => chips[id]);
export const DOT_CHIP_IDS = CHIP_IDS.filter((id) => chips[id].glass.kind === 'dots');
export const GLYPH_CHIP_IDS = DOT_CHIP_IDS.filter((id) => chips[id].glass.glyphSlots > 0);

export const LETTER_F = ['#####', '#....', '#....', '####.', '#....', '#....', '#....'];
export const LETTER_F_DOTS = [31, 16, 16, 30, 16, 16, 16];

/** `C:` marks C/D high, `D:` low, and `(13)` a count of bits that is not 8 a byte. */
export function spellFrame({ hex, bits, command }) {
  const level = command === undefined ? '' : command ? 'C:' : 'D:';
  return level + hex + (bits > 0 && bits % 8 === 0 ? '' : `(${bits})`);
}

const open = new Set();

/** A display on manual time that records all it emits. Any violation fails the test. */
class Bench {
  events = [];
  warnings = [];
  violations = [];
  panels = [];

  constructor(chipId, settings, options) {
    this.clock = options.clock ?? new ManualClock();
    this.display = new Display(chips[chipId] ?? chipId, settings, {
      ...options,
      clock: this.clock,
    });
    this.display.on('event', (event) => this.events.push(event));
    this.display.on('warning', (warning) => this.warnings.push(warning));
    this.display.on('violation', (violation) => this.violations.push(violation));
    this.display.on('panel', (panel) => this.panels.push(panel));
  }

  get panel() {
    return this.display.panel().payload;
  }

  /** The rows without the padding on their right. */
  get rows() {
    return this.panel.rows.map((row) => row.trimEnd());
  }

  /** The frames since the last call. */
  takeFrames() {
    return this.panels.splice(0).flatMap(({ frames }) => frames.map(spellFrame));
  }

  takeEvents(topic) {
    const taken = this.events.splice(0);
    return taken.filter((event) => event.topic === topic).map(({ payload }) => payload);
  }

  /** Resolves with the frames that this message caused. */
  async send(payload, topic) {
    this.takeFrames();
    await this.display.send(payload, topic);
    return this.takeFrames();
  }

  async read(what) {
    return (await this.display.send({ read: what })).payload;
  }

  async assertRefused(payload, cause, topic) {
    const before = this.panel;
    await assert.rejects(this.send(payload, topic), { name: 'VfdError', message: cause });
    await this.clock.settle();
    assert.deepEqual(this.takeFrames(), []);
    await this.send({ refresh: true }).catch(() => {});
    assert.deepEqual(this.panel, before);
  }

  async close() {
    open.delete(this);
    await this.display.close();
    assert.deepEqual(this.violations, []);
  }
}

export async function openBench(chipId, settings = {}, options = {}) {
  const bench = new Bench(chipId, settings, options);
  open.add(bench);
  await bench.clock.settle();
  return bench;
}

/** For `afterEach`. */
export async function closeBenches() {
  await Promise.all([...open].map((bench) => bench.close()));
}

export const repeated = (hex, count) => Array(count).fill(hex).join(' ');
