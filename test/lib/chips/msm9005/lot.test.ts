import assert from 'node:assert/strict';
import { chips, Display } from '../../../../lib';
import { Msm9005Emulator } from '../../../../lib/chips/msm9005/emulator';
import { ManualClock } from '../../../support/manual-clock';

for (const [lotClears, codeAfterClear] of [
  ['pointedHalf', 0x48],
  ['bothHalves', 0],
] as const) {
  describe(`an MSM9005 whose LOT clears ${lotClears}`, () => {
    const chip = {
      ...chips.msm9005,
      createEmulator: (report) => new Msm9005Emulator(report, lotClears),
    };

    async function showing(payload) {
      const violations = [];
      const display = new Display(chip, {}, { clock: new ManualClock() });
      display.on('violation', (violation) => violations.push(violation));
      await display.send({ text: 'Hi', blink: true });
      await display.send(payload);
      const { codes, symbols } = (await display.send({ read: 'ram' })).payload;
      const { rows, blink } = display.panel().payload;
      await display.close();
      assert.deepEqual(violations, []);
      return { codes, symbols, rows, blink };
    }

    it('keeps its text and blinking through a refresh and a read', async () => {
      const refreshed = await showing({ refresh: true });
      assert.equal(refreshed.rows[0].trim(), 'Hi');
      assert.notDeepEqual(refreshed.blink, []);
      assert.deepEqual(refreshed, await showing({ read: 'panel' }));
    });

    it('clears as that reading says', async () => {
      const raw = [
        { hex: 'D0', command: true },
        { hex: '1F', command: false },
        { hex: 'B3 D0 8A B0', command: true },
      ];
      const { codes, symbols } = await showing({ raw });
      assert.deepEqual([codes[0], codes[1], symbols[0]], [codeAfterClear, 0x69, 0]);
    });
  });
}
