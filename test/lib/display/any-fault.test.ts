import assert from 'node:assert/strict';
import fc from 'fast-check';
import { chips } from '../../../lib';
import { variantOf } from '../../../lib/chips/chip';
import { CHIP_IDS, closeBenches } from '../../support/bench';
import { chipUnder, KEY_SCAN_READINGS } from '../../support/key-scan-readings';
import { openLooseBench } from '../../support/loose-wires';

const SETTINGS = { refresh: 5, switches: '1 4' };
const RUNS = Number(process.env.RUNS ?? 25);
const upTo = (max, min = 0) => fc.integer({ min, max });
const record = (shape) => fc.record(shape, { noNullPrototype: true });
const text = fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 1, maxLength: 6 });

function stepsFor({ inputs, modes }) {
  const wire = (state) =>
    record({ state: fc.constant(state), afterBits: upTo(140), forMs: upTo(1500, 20) });
  const step = fc.oneof(
    record({ message: record({ text }) }),
    record({ message: record({ display: fc.constantFrom(...modes) }) }),
    record({ message: record({ brightness: fc.constantFrom(0, 30, 100) }) }),
    record({ message: fc.constant({ reset: true }) }),
    record({ wire: fc.oneof(wire('out'), wire('unpowered')) }),
    ...(inputs ? [record({ key: record({ row: upTo(2, 1), column: upTo(2, 1) }) })] : []),
    ...(inputs?.wiredSwitches
      ? [record({ key: record({ row: fc.constant(inputs.keyRows), column: upTo(4, 1) }) })]
      : []),
    ...(inputs?.encoders ? [record({ turn: upTo(3, -3) })] : []),
    ...(inputs?.adc ? [record({ adc: upTo(254, 1) })] : []),
  );
  return fc.array(fc.tuple(step, upTo(400)), { maxLength: 16 });
}

const placeOf = ({ row, column }) => `${row}:${column}`;

/** What has truly been done to the chip's inputs. */
class Hands {
  held = new Set();
  /** Keys that are down, or have been since their last event. */
  touched = new Set();
  counts = { left: 0, right: 0 };
  voltages = new Set([50]);

  constructor(bench) {
    this.wires = bench.wires;
    this.keys = bench.panel.abilities.keys.map(placeOf);
    this.invented = [];
    this.setAdc(50);
    bench.display.on('event', (event) => this.didHappen(event) || this.invented.push(event));
  }

  setAdc(raw) {
    this.voltages.add(raw);
    for (let channel = 0; channel < 6; channel++) this.wires.chip.inputs?.setAdc?.(channel, raw);
  }

  do({ key, turn, adc }) {
    if (adc) this.setAdc(adc);
    if (turn) {
      this.counts[turn > 0 ? 'right' : 'left'] += Math.abs(turn);
      this.wires.turn(turn);
    }
    if (!key) return;
    const name = placeOf(key);
    if (!this.held.delete(name)) this.held.add(name);
    // An unwired switch floats, which is nobody's doing.
    if (this.keys.includes(name)) this.touched.add(name);
    this.wires.setKey(key.row, key.column, this.held.has(name));
  }

  didHappen({ topic, payload }) {
    if (topic === 'adc') return this.voltages.has(payload.raw);
    if (topic === 'encoder') {
      const side = payload.delta > 0 ? 'right' : 'left';
      return payload.encoder === 1 && (this.counts[side] -= Math.abs(payload.delta)) >= 0;
    }
    if (topic !== 'key') return true;
    if (payload.action !== 'up') return this.touched.has(placeOf(payload));
    if (!this.held.has(placeOf(payload))) this.touched.delete(placeOf(payload));
    return true;
  }
}

describe('with loose cables and power cuts at any moment', () => {
  afterEach(closeBenches);

  for (const id of CHIP_IDS) {
    it(`the ${id} invents no event, lights no undefined memory, and ends right`, async () => {
      const scenario = [
        stepsFor(variantOf(chips[id], SETTINGS)),
        fc.boolean(),
        fc.constantFrom(...KEY_SCAN_READINGS),
      ];
      const property = fc.asyncProperty(...scenario, async (steps, hasInterrupt, reading) => {
        const chip = chips[id].inputs ? chipUnder(id, reading) : chips[id];
        const bench = await openLooseBench(id, SETTINGS, { chip, hasInterrupt });
        const { wires, clock } = bench;
        const hands = new Hands(bench);
        for (const [{ message, wire, ...touch }, waitMs] of steps) {
          if (message) await bench.send(message);
          hands.do(touch);
          if (wire) {
            wires.become(wire.state, wire.afterBits);
            await clock.advance(wire.forMs);
            // A cable that only just came out is not back within the same millisecond.
            wires.become(wire.state);
            await clock.advance(20);
            wires.become('in');
          }
          await clock.advance(waitMs);
        }
        await bench.send({ text: '42', display: 'on', brightness: 50 });
        await clock.advance(5500);
        assert.deepEqual(hands.invented, []);
        assert.deepEqual(
          wires.violations.filter((violation) => /lit with undefined/.test(violation)),
          [],
        );
        assert.deepEqual([bench.seen().rows[0].trim(), bench.panel.online], ['42', true]);
        await bench.close();
      });
      await fc.assert(property, { seed: 9204, numRuns: RUNS });
    });
  }
});
