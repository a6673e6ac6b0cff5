import assert from 'node:assert/strict';
import { Pt631xEmulator } from '../../lib/chips/pt631x/emulator';
import { HandDrivenBus } from '../support/arduino/hand-driven-bus';

const READ_SWITCHES = '1100 0010';

/** A PT6311 with SW1 and SW3 high, that has just been asked for its switches. */
function askedChip(pins) {
  const bus = new HandDrivenBus('pt6311', (report) => new Pt631xEmulator(report, 'pt6311'), pins);
  for (const column of [0, 2]) bus.socket.emulator.inputs.setKey(12, column, true);
  return bus.select().clock(READ_SWITCHES).wait();
}

function readByte(bus, pin) {
  return Array.from({ length: 8 }, () => bus.wait().fall().wait().rise().read(pin)).join('');
}

describe("The rig's open-drain output", () => {
  for (const [where, pins, pin] of [
    ['joined to the data pin', {}, 'dataPin'],
    ['on a pin of its own', { dataInPin: 8 }, 'dataInPin'],
  ]) {
    describe(where, () => {
      it('answers through a pull-up, and lets go when STB rises', () => {
        const bus = askedChip(pins).set('dataPin', 'pullUp').set(pin, 'pullUp');
        assert.equal(readByte(bus, pin), '10100000');
        assert.equal(bus.wait().deselect().wait().read(pin), 1);
        assert.deepEqual(bus.violations, []);
      });

      it('cannot raise a line that has no pull-up', () => {
        assert.equal(readByte(askedChip(pins).set(pin, 'floating'), pin), '00000000');
      });

      it('is wrong until 600 ns after the falling edge', () => {
        const bus = askedChip(pins).set(pin, 'pullUp').fall();
        assert.deepEqual([bus.wait(599).read(pin), bus.wait(1).read(pin)], [0, 1]);
      });
    });
  }

  it('clashes with a data pin that is still driven only when joined to it', () => {
    assert.deepEqual(askedChip({ dataInPin: 8 }).clock('1111').violations, []);
    const [violation] = askedChip({}).clock('1111').violations;
    assert.equal(violation, 'Contention: pt6311 and the Arduino drove pin 6.');
  });
});
