import assert from 'node:assert/strict';
import { datasheets } from '../support/arduino/datasheets';
import { HandDrivenBus, tolerantChip } from '../support/arduino/hand-driven-bus';
import { CLOCKED_CHIP_IDS } from '../support/bench';

const BYTE = '10100101';

/** Each sequence is slow throughout, but for one stretch that lasts `time`. */
const CASES = [
  {
    rule: 'clockPeriod',
    says: 'The clock period',
    where: 'between falling edges',
    play(bus, time, { clockLow }) {
      bus.select().wait().fall().wait(clockLow).rise();
      bus.wait(time - clockLow).fall();
    },
  },
  {
    rule: 'clockPeriod',
    says: 'The clock period',
    where: 'between rising edges',
    play(bus, time, { clockHigh }) {
      bus.select().clock('0').wait(clockHigh).fall();
      bus.wait(time - clockHigh).rise();
    },
  },
  {
    rule: 'clockHigh',
    says: 'Clock high time',
    play: (bus, time) => bus.select().clock('0').wait(time).fall(),
  },
  {
    rule: 'clockLow',
    says: 'Clock low time',
    play: (bus, time) => bus.select().wait().fall().wait(time).rise(),
  },
  {
    rule: 'dataSetup',
    says: 'Data set-up time',
    play: (bus, time) => bus.select().wait().fall().wait().set('dataPin', 1).wait(time).rise(),
  },
  {
    rule: 'dataHold',
    says: 'Data hold time',
    play: (bus, time) => bus.select().clock('0').wait(time).set('dataPin', 1),
  },
  {
    rule: 'dataHold',
    says: 'Data hold time',
    where: 'before the pin is let go',
    play: (bus, time) => bus.select().clock('0').wait(time).set('dataPin', 'pullUp'),
  },
  {
    rule: 'dataSetup',
    says: 'C/D set-up time',
    needs: 'cdPin',
    play: (bus, time) => bus.select().wait().fall().wait().set('cdPin', 1).wait(time).rise(),
  },
  {
    rule: 'dataHold',
    says: 'C/D hold time',
    needs: 'cdPin',
    play: (bus, time) => bus.select().clock('0').wait(time).set('cdPin', 1),
  },
  {
    rule: 'csSetup',
    says: 'CS set-up time',
    play: (bus, time) => bus.select().wait(time).fall(),
  },
  {
    rule: 'csHold',
    says: 'CS hold time',
    play: (bus, time) => bus.select().clock(BYTE).wait(time).deselect(),
  },
  {
    rule: 'csOff',
    says: 'CS off time',
    play: (bus, time) => bus.select().wait().deselect().wait(time).select(),
  },
  {
    rule: 'byteWait',
    says: 'The wait after a byte',
    play: (bus, time) => bus.select().clock(BYTE).clock(BYTE).wait(time).fall(),
  },
  {
    rule: 'byteWait',
    says: 'The wait after a byte',
    where: 'across two frames',
    // On the other chips, the times around CS add up to more.
    only: ['msm9005', 'm66004'],
    play(bus, time) {
      bus.select().clock(BYTE).wait(1000).deselect().wait(1000).select();
      bus.wait(time - 2000).fall();
    },
  },
  {
    rule: 'readWait',
    says: 'The wait before a read',
    play(bus, time) {
      const { emulator } = bus.select().clock(BYTE).socket;
      emulator.clockFall = () => (emulator.output = 0);
      bus.wait(time).fall();
    },
  },
  {
    rule: 'resetPulse',
    says: 'The RESET pulse',
    play: (bus, time) => bus.set('resetPin', 0).wait(time).set('resetPin', 1),
  },
  {
    rule: 'resetWait',
    says: 'The wait after RESET',
    play: (bus, time) => bus.set('resetPin', 0).wait().set('resetPin', 1).wait(time).select(),
  },
  {
    rule: 'powerOnWait',
    says: 'The wait after power-on',
    play(bus, time) {
      bus.wiring.powerOn();
      bus.wait(time).select();
    },
  },
  {
    rule: 'wakeWait',
    says: 'The wait after waking',
    mode: 'standby',
    play: (bus, time) => bus.select().wait(time).fall(),
  },
];

describe("The rig's timing checks", () => {
  it('know every chip of the library', () => {
    const unknown = CLOCKED_CHIP_IDS.filter((chipId) => !datasheets[chipId]);
    assert.deepEqual(unknown, []);
  });

  for (const [chipId, { limits, extraPins }] of Object.entries(datasheets)) {
    describe(chipId, () => {
      it('has a case for each of its limits', () => {
        for (const name of Object.keys(limits)) assert.ok(CASES.some(({ rule }) => rule === name));
      });

      for (const { rule, says, where = '', needs, only, mode, play } of CASES) {
        const limit = limits[rule];
        if (!limit || (needs && !extraPins.includes(needs))) continue;
        if (only && !only.includes(chipId)) continue;

        const violationsAt = (time) => {
          const bus = new HandDrivenBus(chipId, () => tolerantChip(mode));
          play(bus, time, limits);
          return bus.violations;
        };

        it(`${says} may be ${limit} ns and no less ${where}`.trim(), () => {
          assert.deepEqual(violationsAt(limit), []);
          assert.deepEqual(violationsAt(limit - 1), [
            `${says} was ${limit - 1} ns, and must be ${limit} ns.`,
          ]);
        });
      }
    });
  }
});
