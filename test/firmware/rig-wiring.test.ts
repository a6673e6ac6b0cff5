import assert from 'node:assert/strict';
import { chips } from '../../lib/chips';
import { readSettings } from '../../lib/display/settings';
import { HandDrivenBus, PINS, tolerantChip } from '../support/arduino/hand-driven-bus';
import { CLOCKED_CHIP_IDS } from '../support/bench';

const READ_SWITCHES = { msm9223: '011', ml9204: '0000 1011' };
const ML9204_STANDBY = '0000 1111';

function emulatedBus(chipId) {
  const chip = chips[chipId];
  return new HandDrivenBus(chipId, (report) => chip.createEmulator(report, readSettings(chip, {})));
}

function framesOf(bus) {
  return bus.socket.recorder.frames.map((frame) => {
    const untimed = { ...frame };
    delete untimed.startCycle;
    delete untimed.endCycle;
    return untimed;
  });
}

describe("The rig's wiring", () => {
  describe('records frames', () => {
    it("in the datasheet's byte values, whatever the order on the wire", () => {
      const lsbFirst = new HandDrivenBus('msm9201').frame('0000 0100 110');
      const msbFirst = new HandDrivenBus('m66004').frame('0000 0100 110');
      assert.deepEqual(framesOf(lsbFirst), [{ hex: '20 03', bits: 11 }]);
      assert.deepEqual(framesOf(msbFirst), [{ hex: '04 C0', bits: 11 }]);
    });

    it('with the level of C/D', () => {
      const bus = new HandDrivenBus('msm9005').frame('0100 0001').set('cdPin', 1).frame('');
      assert.deepEqual(framesOf(bus), [
        { hex: '41', bits: 8, command: false },
        { hex: '', bits: 0, command: true },
      ]);
    });

    it('with their times in cycles', () => {
      const bus = new HandDrivenBus('m66004').select().wait(1000).deselect();
      const [{ startCycle, endCycle }] = bus.socket.recorder.frames;
      assert.equal(endCycle - startCycle, 16);
    });
  });

  for (const [chipId, request] of Object.entries(READ_SWITCHES)) {
    describe(`with an ${chipId} that answers on the data pin`, () => {
      let bus;

      beforeEach(() => {
        bus = emulatedBus(chipId);
        bus.socket.emulator.inputs.setKey(0, 0, true);
        bus.frame(request);
      });

      it('shows the wrong level until the output delay has passed', () => {
        bus.set('dataPin', 'pullUp').select();
        for (const level of [1, 0, 0]) {
          bus.wait().fall().wait().rise();
          assert.equal(bus.wait(999).read('dataPin'), 1 - level);
          assert.equal(bus.wait(1).read('dataPin'), level);
        }
        bus.wait().deselect();
        assert.equal(bus.wait().read('dataPin'), 1);
        assert.deepEqual(framesOf(bus)[1], { hex: '', bits: 3, read: true });
        assert.deepEqual(bus.violations, []);
      });

      it('reports contention once, even with no clock', () => {
        bus.select().wait().set('dataPin', 1).wait().deselect();
        assert.deepEqual(bus.violations, [`Contention: ${chipId} and the Arduino drove pin 6.`]);
      });

      it('reports an Arduino that drives the pin before the chip has let go', () => {
        bus.set('dataPin', 'pullUp').select().wait().deselect().wait(999).set('dataPin', 0);
        assert.match(bus.violations.join(), /^Contention/);
      });

      it('shows INT, and reports an Arduino that drives it', () => {
        assert.equal(bus.set('intPin', 'pullUp').read('intPin'), 1);
        bus.socket.emulator.powerCycle();
        assert.equal(bus.read('intPin'), 0);
        assert.match(bus.set('intPin', 0).violations.join(), /^Contention.* pin 9/);
      });
    });
  }

  it("shifts the MSM9005's SO 200 ns after the falling edge", () => {
    const bus = emulatedBus('msm9005');
    bus.set('cdPin', 1).frame('1100 0000').set('cdPin', 0).frame('1000 0000');
    bus.set('cdPin', 1).frame('1100 0000').frame('1000 0111');
    bus.select().wait().fall();
    assert.equal(bus.wait(199).read('dataInPin'), 0);
    assert.equal(bus.wait(1).read('dataInPin'), 1);
    assert.deepEqual(bus.violations, []);
  });

  it("waits for the ML9204's oscillator after a select or a RESET ends standby", () => {
    const wakers = [
      (bus) => bus.select().wait(1000).deselect(),
      (bus) => bus.set('resetPin', 0).wait(1000).set('resetPin', 1),
    ];
    for (const wake of wakers) {
      const bus = wake(emulatedBus('ml9204').frame(ML9204_STANDBY));
      bus.wait(1000).select().wait(1000).fall();
      assert.match(bus.violations.join(), /^The wait after waking was 3000 ns/);
    }
  });

  const FAULTS = {
    'The clock rose while data floated.': (bus) => bus.set('dataPin', 'pullUp').select(),
    'The clock rose while C/D floated.': (bus) => bus.set('cdPin', 'floating').select(),
    'The chip was selected while RESET was low.': (bus) => bus.set('resetPin', 0).select(),
    'The chip was selected while the clock was not high.': (bus) => bus.fall().select(),
    'The clock floated while the chip was selected.': (bus) =>
      bus.select().set('clockPin', 'floating'),
  };
  for (const [violation, play] of Object.entries(FAULTS)) {
    it(`reports: ${violation}`, () => {
      const bus = play(new HandDrivenBus('msm9005')).wait().fall().wait().rise();
      assert.deepEqual(bus.violations, [violation]);
    });
  }

  it('lets chips share a bus, and reports two that are selected at once', () => {
    const bus = new HandDrivenBus('msm9201');
    const other = bus.wiring.attach('m66004', () => tolerantChip(), { csPin: 11 });
    bus.frame('1111 0000');
    assert.deepEqual([other.recorder.frames, bus.violations], [[], []]);
    bus.select().wiring.drive([[11, 0]]);
    assert.deepEqual(bus.violations, ['msm9201 and m66004 were selected at once.']);
  });

  it('takes data that change with the rising edge as having no set-up time', () => {
    const bus = new HandDrivenBus('m66004').select().wait().fall().wait();
    bus.wiring.drive([
      [PINS.clockPin, 1],
      [PINS.dataPin, 1],
    ]);
    assert.deepEqual(bus.violations, ['Data set-up time was 0 ns, and must be 130 ns.']);
  });

  it('passes on what an emulator reports', () => {
    const bus = emulatedBus('msm9201').frame('101');
    assert.deepEqual(bus.violations, ['CS was released 3 bits into a byte.']);
  });

  for (const chipId of CLOCKED_CHIP_IDS) {
    it(`excuses a frame to the ${chipId} that a reset of the Arduino cuts off`, () => {
      const bus = emulatedBus(chipId).select().clock('10');
      bus.wiring.letGo();
      assert.equal(bus.socket.selected, false);
      assert.deepEqual(bus.violations, []);
    });
  }
});
