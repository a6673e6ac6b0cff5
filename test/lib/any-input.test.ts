import assert from 'node:assert/strict';
import fc from 'fast-check';
import { VfdError } from '../../lib';
import { fieldReadersOf } from '../../lib/display/messages/fields';
import { anyValue, spoiled } from '../support/any-value';
import { CHIP_IDS, closeBenches, LETTER_F, openBench } from '../support/bench';

const NEARLY = {
  glyphs: { f: LETTER_F, g: { columns: [1, 2, 3, 4, 5] } },
  bar: { value: 5, min: 0, max: 9, row: 1, column: 2, width: 3 },
  sparkline: { values: [1, 2], min: 0, max: 9, row: 1, column: 2, width: 3 },
  symbols: { 1: 1 },
  blink: [1, { 1: 1 }],
  segments: { 1: [1, 25] },
  raw: [{ hex: '20 41', bits: 16 }],
  simulate: { key: { row: 1, column: 1, down: true }, encoder: { encoder: 1, steps: 2 } },
};

describe('any value in any field', () => {
  afterEach(closeBenches);

  for (const id of CHIP_IDS) {
    it(`is applied by the ${id}, or refused with its cause and no change`, async () => {
      const fields = Object.keys(fieldReadersOf((await openBench(id)).display.board));
      const entry = fc.oneof(
        ...fields.map((field) => fc.tuple(fc.constant(field), spoiled(NEARLY[field], anyValue))),
      );
      const message = fc.oneof(
        entry.map(([topic, payload]) => ({ topic, payload })),
        fc
          .array(entry, { minLength: 1, maxLength: 2 })
          .map((entries) => ({ payload: { text: 'Hi', ...Object.fromEntries(entries) } })),
        fc.record({ topic: anyValue, payload: anyValue }),
      );
      const property = fc.asyncProperty(
        fc.array(message, { minLength: 40, maxLength: 40 }),
        async (messages) => {
          const bench = await openBench(id);
          let hadRaw = false;
          for (const { payload, topic } of messages) {
            const before = bench.display.snapshot();
            try {
              await bench.send(payload, topic);
              hadRaw ||= topic === 'raw' || payload?.raw !== undefined;
            } catch (error) {
              if (!(error instanceof VfdError)) throw error;
              assert.match(error.message, /^\S.{9,400}$/s);
              assert.deepEqual([bench.display.snapshot(), bench.takeFrames()], [before, []]);
            }
            await bench.clock.advance(40);
          }
          // Raw frames are sent as they are, so the chip may well complain of them.
          if (hadRaw) bench.violations.length = 0;
          assert.deepEqual(
            bench.warnings.filter(
              (warning) => !/^(More shapes|A Buffer is not UTF-8)/.test(warning),
            ),
            [],
          );
          const restored = await openBench(id, {}, { restore: bench.display.snapshot() });
          assert.deepEqual(restored.warnings, []);
          await closeBenches();
        },
      );
      await fc.assert(property, {
        seed: 8,
        numRuns: Number(process.env.RUNS ?? 40),
        endOnFailure: true,
      });
    });
  }
});
