import assert from 'node:assert/strict';
import { join } from 'node:path';
import { BridgeBench, closeBridgeBenches } from '../support/bridge-bench';
import { closeGpioBenches, GpioBench } from '../support/gpio/gpio-bench';

const HOSTS = { 'an Arduino': [BridgeBench, 8], 'a Pi': [GpioBench, 24] };
// The last key, and the last switch.
const INPUTS = {
  pt6311: [
    [11, 3, 'S12_4'],
    [12, 3, 'SW4'],
  ],
  pt6312: [
    [5, 3, 'S64'],
    [6, 3, 'SW4'],
  ],
  pt6315: [[15, 1, 'S16_2']],
};

const heard = (vfd) => vfd.takeEvents('key').map(({ name, action }) => `${name} ${action}`);

describe('a PT631x on simulated pins', () => {
  afterEach(closeBridgeBenches);
  afterEach(closeGpioBenches);

  for (const [host, [Bench, ownPin]] of Object.entries(HOSTS)) {
    for (const [id, inputs] of Object.entries(INPUTS)) {
      for (const dataInPin of [undefined, ownPin]) {
        it(`${id} has text, LEDs and keys on ${host}, with DOUT ${dataInPin ? 'apart' : 'joined'}`, async () => {
          const vfd = await new Bench().add(id, { dataInPin, switches: '4' }).ready();
          await vfd.send({ text: 'PLAY', ports: { LED2: true } });
          assert.deepEqual([vfd.rows, vfd.panel.ports], [['PLAY'], 2]);
          for (const [row, column, name] of inputs) {
            for (const down of [true, false]) {
              vfd.chip.emulator.inputs.setKey(row, column, down);
              await vfd.line.advance(40);
            }
            assert.deepEqual(heard(vfd), [`${name} down`, `${name} up`]);
          }
        });
      }
    }

    it(`gives no event when its cable comes out of ${host}, and is set up again`, async () => {
      const vfd = await new Bench().add('pt6315').ready();
      vfd.chip.setWires('out', 45);
      await vfd.line.until(() => vfd.status === 'no answer from chip');
      await vfd.send('BACK');
      vfd.chip.setWires('in');
      await vfd.ready();
      assert.deepEqual([vfd.rows, heard(vfd)], [['BACK'], []]);
    });
  }

  it('is watched by the bridge with all its inputs, also between the frames of a write', async () => {
    const vfd = await new BridgeBench().add('pt6311', { grids: 16, switches: '1 2 3 4' }).ready();
    await vfd.line.advance(60);
    const [bytes, frames] = [vfd.line.bytesToHost, vfd.chip.frames.length];
    await vfd.line.advance(50);
    assert.equal(vfd.line.bytesToHost, bytes);
    assert.ok(vfd.chip.frames.length > frames + 60);
    for (const digit of '2345') {
      await vfd.send({ text: digit.repeat(16), ports: Number(digit) });
      assert.deepEqual([vfd.rows, vfd.panel.ports], [[digit.repeat(16)], Number(digit)]);
    }
  });

  it('leaves the line idle while a switch rests high, and still times a held key', async () => {
    const settings = { switches: '1', holdMs: 100, repeatMs: 0 };
    const vfd = await new BridgeBench().add('pt6312', settings).ready();
    const { inputs } = vfd.chip.emulator;
    inputs.setKey(6, 0, true);
    await vfd.line.advance(60);
    const bytes = vfd.line.bytesToHost;
    await vfd.line.advance(100);
    assert.equal(vfd.line.bytesToHost, bytes);
    inputs.setKey(0, 0, true);
    await vfd.line.advance(140);
    assert.deepEqual(heard(vfd), ['SW1 down', 'S11 down', 'S11 hold']);
  });

  it('shows text on firmware of version 1, and says once that keys need a newer one', async () => {
    const hex = join(__dirname, '../fixtures/vfd-bridge-0.1.0.hex');
    const vfd = new BridgeBench({ hex }).add('pt6312');
    const warnings = [];
    vfd.display.on('warning', (warning) => warnings.push(warning));
    await vfd.ready();
    await vfd.send('OLD');
    await assert.rejects(vfd.send({ read: 'keys' }), /flash the present firmware/);
    await vfd.line.advance(50);
    await vfd.send('TEXT');
    assert.deepEqual([vfd.rows, vfd.status, warnings.length], [['TEXT'], 'up', 1]);
    assert.match(warnings[0], /cannot read this chip's keys.*flash/);
  });
});
