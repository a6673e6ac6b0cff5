import assert from 'node:assert/strict';
import { byteFrame, toHex } from '../../../../lib/base/frame';
import { Pt631xEmulator } from '../../../../lib/chips/pt631x/emulator';
import { EmulatorBench, times } from '../../../support/emulator-bench';

const UNDEFINED_RAM = /lit with undefined display RAM/;

const MODELS = {
  pt6311: {
    ramBytes: 48,
    pastRam: 'F0',
    ledsAtPowerOn: 0,
    allLeds: 0b11111,
    modes: { '00': [8, 20], '07': [8, 20], '08': [9, 19], '3B': [12, 16], '0F': [16, 12] },
    mostGrids: 16,
    keys: { rows: 12, columns: 4, answer: '21 00 00 00 00 80' },
  },
  pt6312: {
    ramBytes: 22,
    pastRam: 'D6',
    ledsAtPowerOn: 0b1111,
    allLeds: 0b1111,
    modes: { '00': [4, 16], '02': [6, 16], '03': [7, 15], '3C': [8, 14], '07': [11, 11] },
    mostGrids: 11,
    keys: { rows: 6, columns: 4, answer: '21 00 80' },
  },
  pt6315: {
    ramBytes: 36,
    pastRam: 'E4',
    ledsAtPowerOn: 0b1111,
    allLeds: 0b1111,
    modes: { '00': [4, 24], '34': [8, 20], '07': [11, 17], '08': [12, 16], '0F': [12, 16] },
    mostGrids: 12,
    keys: { rows: 16, columns: 2, answer: '09 00 00 80' },
  },
};

describe('PT631x emulator', () => {
  let bench: EmulatorBench<Pt631xEmulator>;
  const glass = () => bench.chip.glass();
  const setKey = (row, column, down = true) => bench.chip.inputs.setKey(row, column, down);
  const ask = (command, bytes) => toHex(bench.play({ ...byteFrame(command), thenRead: bytes * 8 }));

  function powerOn(model) {
    bench = new EmulatorBench((report) => new Pt631xEmulator(report, model), 'lsbFirst');
  }

  afterEach(() => bench.expectViolations());

  describe("with other drivers' traces", () => {
    it('starts a PT6311 and shows "A" on GR8', () => {
      powerOn('pt6311');
      bench.send(`40 / C0 ${times(39, '00')} / 00 / 8F`);
      const segments = [0, 0, 0, 0, 0, 0, 0, 0];
      assert.deepEqual(glass(), { mode: 'on', duty: 7, light: 1, ports: 0, rows: [], segments });
      bench.send('40 / D5 F1 43 00');
      assert.deepEqual(glass().segments, [0, 0, 0, 0, 0, 0, 0, 0x43f1]);
    });

    it('shows "HI" on a PT6315, and adds a colon without blanking', () => {
      powerOn('pt6315');
      bench.send(`40 / C0 F0 43 00 03 50 00 ${times(18, '00')} / 04 / 8F`);
      assert.deepEqual(glass().segments, [0x43f0, 0x5003, 0, 0, 0, 0, 0, 0]);
      bench.send('44 / CA 20 / 04');
      assert.equal(glass().mode, 'on');
      bench.send('8F');
      assert.deepEqual(glass().segments, [0x43f0, 0x5003, 0, 0x2000, 0, 0, 0, 0]);
    });

    it('shows "123456" on a PT6312, after a start that lights rubbish', () => {
      powerOn('pt6312');
      bench.send('00 / 8F / 40 / 40');
      bench.expectViolations(UNDEFINED_RAM);
      bench.send('C0 48 00 D6 00 78 DA BE BA');
      assert.deepEqual(glass().segments, [0x48, 0xd6, 0xda78, 0xbabe]);
    });

    it("reads a PT6312's keys and goes back to writing", () => {
      powerOn('pt6312');
      bench.send(`C0 ${times(8, '00')} / 00 / 8F`);
      setKey(2, 1);
      assert.equal(ask(0x42, 3), '00 02 00');
      bench.send('40 / C0 01');
      assert.deepEqual(glass().segments, [1, 0, 0, 0]);
    });

    it('starts a µPD16311, and takes its LEDs after an address', () => {
      powerOn('pt6311');
      bench.send(`0B / 40 / 88 / C0 ${times(48, '00')}`);
      bench.expectViolations(UNDEFINED_RAM);
      bench.send('41 / C0 1A / 40');
      const segments = new Array(12).fill(0);
      const dimmest = { mode: 'on', duty: 0, light: 1 / 14, ports: 0b00101, rows: [], segments };
      assert.deepEqual(glass(), dimmest);
    });
  });

  for (const [model, facts] of Object.entries(MODELS)) {
    describe(model, () => {
      const { ramBytes, pastRam, keys } = facts;
      const fill = (byte) => bench.send(`40 / C0 ${times(ramBytes, byte)}`);
      const start = () => bench.send(`40 / C0 ${times(ramBytes, '00')} / 00 / 8F`);

      beforeEach(() => powerOn(model));

      it('powers on dark and dimmest, with the most grids and rubbish in them', () => {
        const { segments, ...rest } = glass();
        const ports = facts.ledsAtPowerOn;
        assert.deepEqual(rest, { mode: 'off', duty: 0, light: 1 / 14, ports, rows: [] });
        assert.equal(new Set(segments).size, facts.mostGrids);
        bench.send('88');
        bench.expectViolations(UNDEFINED_RAM);
      });

      it('trades segments for grids', () => {
        fill('FF');
        for (const [mode, [grids, segments]] of Object.entries(facts.modes)) {
          bench.send(mode);
          assert.deepEqual(glass().segments, new Array(grids).fill(2 ** segments - 1), mode);
        }
      });

      it('goes dark at a new mode only', () => {
        start();
        bench.send('30');
        assert.equal(glass().mode, 'on');
        bench.send('0F');
        assert.equal(glass().mode, 'off');
      });

      it('dims in eight uneven steps, lit or not', () => {
        fill('00');
        [1, 2, 4, 10, 11, 12, 13, 14].forEach((width, duty) => {
          bench.play(byteFrame((duty % 2 ? 0xb8 : 0x80) + duty));
          const { mode, light } = glass();
          assert.deepEqual(
            [mode, glass().duty, light],
            [duty % 2 ? 'on' : 'off', duty, width / 14],
          );
        });
      });

      it('keeps a fixed address', () => {
        start();
        bench.send('44 / C0 01 02');
        assert.equal(glass().segments[0], 2);
      });

      it('loses data past the end of RAM', () => {
        bench.send(`C0 ${times(ramBytes, '00')} FF FF / ${pastRam} FF`);
        bench.expectViolations(/past the end of RAM/, /past the end of RAM/);
        assert.deepEqual(glass().segments, new Array(facts.mostGrids).fill(0));
      });

      it('lights an LED for a 0', () => {
        bench.send('41 FE');
        assert.equal(glass().ports, 1);
        bench.send('41 00');
        assert.equal(glass().ports, facts.allLeds);
      });

      it('sends its keys from KS1 and K1 on, and then starts over', () => {
        start();
        setKey(0, 0);
        setKey(1, 1);
        setKey(keys.rows - 1, keys.columns - 1);
        for (const [row, column] of [
          [0, keys.columns],
          [-1, 0],
          [0.5, 0],
          [99, 0],
        ])
          setKey(row, column);
        assert.equal(ask(0x42, (keys.rows * keys.columns) / 4), `${keys.answer} ${keys.answer}`);
      });

      it('scans from display on to the next new mode, even while dark', () => {
        setKey(0, 0);
        bench.send('80');
        assert.equal(ask(0x42, 1), '00');
        bench.expectViolations(/before any scan/);
        start();
        bench.send('80');
        setKey(0, 1);
        assert.equal(ask(0x42, 1), '03');
        bench.send('0F / 80');
        setKey(0, 0, false);
        assert.equal(ask(0x42, 1), '03');
        bench.send('88');
        assert.equal(ask(0x42, 1), '02');
      });

      it('reads the switches without a scan, if it has any', () => {
        setKey(keys.rows, 0);
        setKey(keys.rows, 3);
        setKey(keys.rows, 4);
        const answer = ask(0x43, 1);
        if (model === 'pt6315') return bench.expectViolations(/has none/);
        assert.equal(answer, '09');
        ask(0x43, 2);
        bench.expectViolations(/past the end of the switch byte/);
      });

      it('survives noise', () => bench.survivesNoise());
    });
  }

  describe('on its bus', () => {
    beforeEach(() => {
      powerOn('pt6311');
      bench.send(`C0 ${times(48, '00')} / 00 / 8F`);
    });

    it('changes DOUT on the falling edge, and lets go when STB rises', () => {
      const { chip } = bench;
      const levels = [];
      setKey(0, 0);
      chip.select();
      for (const bit of [0, 1, 0, 0, 0, 0, 1, 0, undefined, undefined]) {
        chip.clockFall();
        levels.push(chip.output);
        chip.clockRise(bit);
        levels.push(chip.output);
      }
      chip.deselect();
      assert.deepEqual(levels, [...new Array(16).fill(undefined), 1, 1, 0, 0]);
      assert.equal(chip.output, undefined);
    });

    it('ignores a DIN that is driven during a read', () => {
      setKey(0, 2);
      assert.equal(bench.send('42 80'), '00 04');
      assert.equal(glass().mode, 'on');
    });

    it('does not answer in a later frame', () => {
      bench.send('42');
      bench.read(8);
      bench.expectViolations(/nothing drove it/);
    });

    it('keeps whole bytes and drops an unfinished one', () => {
      bench.sendBits('00000011 10000000 111');
      bench.expectViolations(/3 bits into a byte/);
      assert.equal(glass().segments[0], 1);
    });

    for (const [hex, violation] of [
      ['48', /test mode/],
      ['8F 80', /8F was followed by a byte too many/],
      ['00 80', /00 was followed by a byte too many/],
      ['40 C0 FF', /40 was followed by a byte too many/],
      ['41 FF 00', /41 was followed by a byte too many/],
      ['42 / C0 FF', /set to read its keys/],
      ['43 / C0 FF', /set to read its switches/],
    ]) {
      it(`reports ${hex}, and leaves the glass alone`, () => {
        const before = glass();
        bench.send(hex);
        bench.expectViolations(violation);
        assert.deepEqual(glass(), before);
      });
    }

    it('minds only the rubbish that reaches a segment', () => {
      bench.chip.powerCycle();
      for (let grid = 0; grid < 12; grid++) bench.play(byteFrame(0xc0 + grid * 3, 0, 0));
      bench.send('0B / 88');
      bench.expectViolations();
      bench.send('0A / 88');
      bench.expectViolations(UNDEFINED_RAM);
    });
  });
});
