import assert from 'node:assert/strict';
import { byteFrame, toHex } from '../../../../lib/base/frame';
import { times } from '../../../../lib/base/lists';
import { commandsOf } from '../../../../lib/chips/customer-display/commands';
import { CustomerDisplayEmulator } from '../../../../lib/chips/customer-display/emulator';
import { clockFrame } from '../../../../lib/chips/emulation/clock-frame';

const quote = (codes) => `"${String.fromCharCode(...codes)}"`;
const frameOf = (hex) => byteFrame(...Buffer.from(hex.replaceAll(' ', ''), 'hex'));

describe("a customer display's commands", () => {
  const TAKEN = [
    [
      'escpos',
      '1F 43 00 0C 48 69 1F 24 01 02 59 6F',
      'cursor off, clear, "Hi", to row 2 column 1, "Yo"',
    ],
    [
      'escpos',
      '1B 40 1B 26 01 DF E3 05 7F 00 00 00 00 05 7F 7F 00 00 00 05 7F 7F 7F 00 00 05 7F 7F 7F 7F 00 05 7F 7F 7F 7F 7F 1B 25 01',
      'reset, define DF to E3 (doubtful: the codes of glyphs go from 20 to 7E), glyphs on',
    ],
    ['escpos', '1B 26 01 7E 7E 05 14 3E 55 41 22 1B 25 01', 'define 7E, glyphs on'],
    [
      'cd5220',
      `1B 40 0C 1B 2A 04 1B 11 1B 5F 00 / 1B 51 41 48 69 ${'20'.repeat(18)} 0D`,
      `reset, clear, duty 4, overwrite mode, cursor off / string in row 1 "${'Hi'.padEnd(20)}"`,
    ],
    ['logic', '03 7C 2E 46 17 A3 03', 'define 7C'],
    ['logic', '10 / 27 41 /', 'command 10 so far / to row 2 column 20, "A" / nothing'],
    ['escpos', '1B 26 01 41 41 05 1B 3D 01 00 00 1B 3D 02', 'define 41, route to the display'],
    [
      'escpos',
      '1B 52 03 41 23 42',
      'national set 3, "A", text "#" (doubtful: 23 shows as another character in the national set of the UK), "B"',
    ],
  ];
  for (const [dialect, hex, trace] of TAKEN) {
    it(`take ${hex.slice(0, 30)} on ${dialect}`, () => {
      const commands = commandsOf(dialect);
      const frames = hex.split('/').map(frameOf);
      assert.deepEqual(frames.map(commands.forbids).filter(Boolean), []);
      assert.equal(commands.describeAll(frames, quote).join(' / '), trace);
    });
  }

  const REFUSED = [
    ['escpos', '41 1B 3D 01', /printer/],
    ['cd5220', '1B 3D 03', /printer/],
    ['escpos', '1F 28 45 03 00 01 49 4E', /stored settings/],
    ['escpos', '1F 28 41', /stop listening/],
    ['escpos', '1F 73 01', /EEPROM/],
    ['cd5220', '1B 73', /EEPROM/],
    ['logic', '01', /hang/],
  ];
  for (const [dialect, hex, cause] of REFUSED) {
    it(`refuse ${hex} on ${dialect}`, () =>
      assert.match(commandsOf(dialect).forbids(frameOf(hex)), cause));
  }

  const STARTS = {
    escpos: ['', '1B', '1F', '1F 28', '1B 26 01 41', '1B 52 02', '1B 74 01'],
    cd5220: ['', '1B', '1B 51', '1B 5B', '1B 51 41 0D'],
    logic: ['', '1B', '03', '04', '10', '41 03'],
  };
  for (const [dialect, starts] of Object.entries(STARTS)) {
    it(`agree with the emulator on every byte after each start of ${dialect}`, () => {
      const commands = commandsOf(dialect);
      let violations = [];
      const emulator = new CustomerDisplayEmulator((text) => violations.push(text), dialect, false);
      const tails = ['', '01', '41', 'FF', '01 02', '41 0D', '05 01 02 03 04 05'];
      const hexes = starts.flatMap((start) =>
        times(256, (byte) => tails.map((tail) => start + toHex([byte]) + tail)).flat(),
      );
      for (const hex of hexes) {
        const frame = frameOf(hex);
        emulator.powerCycle();
        violations = [];
        clockFrame(emulator, false, frame);
        const isReported = violations.some((text) => !text.includes('undefined'));
        const words = commands.describe(frame, quote);
        assert.equal(words.includes('doubtful'), isReported, `${hex}: ${words}`);
        if (commands.forbids(frame)) assert.ok(isReported, hex);
        else assert.doesNotMatch(words, /no command|unknown|undefined|NaN/, hex);
      }
    });
  }
});
