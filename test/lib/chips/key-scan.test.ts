import assert from 'node:assert/strict';
import { bitField } from '../../../lib/base/frame';
import { clockFrames } from '../../../lib/chips/emulation/clock-frame';
import { readSettings } from '../../../lib/display/settings';
import { chipUnder, KEY_SCAN_READINGS, nameOfReading } from '../../support/key-scan-readings';

function open(chipId, reading, saved = {}) {
  const chip = chipUnder(chipId, reading);
  const emulator = chip.createEmulator(assert.fail, readSettings(chip, saved));
  const { switches, stopScan, keyRows, keyColumns } = chip.inputs;
  const play = (frames) => clockFrames(emulator, false, frames);
  const nameOf = (key) => `S${Math.floor(key / keyColumns) + 1}${(key % keyColumns) + 1}`;
  return {
    emulator,
    set: (name, down) => emulator.inputs.setKey(name[1] - 1, name[2] - 1, down),
    stop: () => play([stopScan]),
    keys: () =>
      switches
        .decode(play(switches.frames))
        .keys.flatMap((down, key) => (down ? [nameOf(key)] : [])),
    /** R and Q, after these steps. */
    turn(...steps) {
      for (const step of steps) emulator.inputs.turnEncoder(0, step);
      const answer = play(switches.frames);
      return [
        bitField(answer, keyRows * keyColumns, 1),
        bitField(answer, keyRows * keyColumns + 1, 3),
      ];
    },
  };
}

for (const chipId of ['ml9204', 'msm9223']) {
  describe(`${chipId} key scan`, () => {
    function underEach(check) {
      assert.equal(new Set(KEY_SCAN_READINGS.map(nameOfReading)).size, 16);
      for (const reading of KEY_SCAN_READINGS) check(open(chipId, reading), reading);
    }

    it('sees every key while it runs', () =>
      underEach(({ set, keys }) => {
        set('S11', true);
        set('S21', true);
        assert.deepEqual(keys(), ['S11', 'S21']);
        set('S11', false);
        assert.deepEqual(keys(), ['S21']);
      }));

    it('may miss a change within a column while stopped, but never one of a column', () =>
      underEach(({ emulator, set, stop, keys }, { seesOnlyColumns, keepsDataAfterStop }) => {
        set('S11', true);
        stop();
        const stale = keepsDataAfterStop ? ['S11'] : [];
        assert.deepEqual(keys(), stale);
        set('S21', true);
        set('S11', false);
        assert.equal(emulator.interrupt, !seesOnlyColumns);
        assert.deepEqual(keys(), seesOnlyColumns ? stale : ['S21']);
        set('S55', true);
        assert.deepEqual([emulator.interrupt, keys()], [true, ['S21', 'S55']]);
      }));

    it('may go on through the first stop, and never through the second', () =>
      underEach(({ emulator, set, stop, keys }, { mayNeedTwoStops, keepsDataAfterStop }) => {
        for (const down of [true, false, true]) set('S11', down);
        stop();
        assert.equal(emulator.interrupt, mayNeedTwoStops);
        assert.deepEqual(keys(), mayNeedTwoStops || keepsDataAfterStop ? ['S11'] : []);
        stop();
        assert.equal(emulator.interrupt, false);
      }));

    it('may miss a key held through a reset, but not its release', () =>
      underEach(({ emulator, set, keys }, { seesKeyHeldThroughReset }) => {
        set('S11', true);
        emulator.powerCycle();
        assert.equal(emulator.interrupt, false);
        assert.deepEqual(keys(), seesKeyHeldThroughReset ? ['S11'] : []);
        set('S11', false);
        assert.deepEqual([emulator.interrupt, keys()], [true, []]);
      }));

    it('counts an encoder as encoderFormat says', () => {
      const counts = (saved) => {
        const { turn } = open(chipId, KEY_SCAN_READINGS[0], saved);
        return [turn(1), turn(20), turn(-1), turn(-7), turn(-20), turn(-1, 1)].join(' ');
      };
      assert.equal(counts({}), '0,1 0,7 1,1 1,7 1,7 1,0');
      assert.equal(counts({ encoderFormat: 'twosComplement' }), '0,1 0,7 1,7 1,1 1,0 0,0');
      assert.throws(() => counts({ encoderFormat: 'gray' }), /encoderFormat/);
    });
  });
}
