import assert from 'node:assert/strict';
import { chips } from '../../../lib';
import { byteFrame, toHex } from '../../../lib/base/frame';
import { maskOf, times } from '../../../lib/base/lists';
import { clockFrames } from '../../../lib/chips/emulation/clock-frame';
import { readSettings } from '../../../lib/display/settings';
import { CHIP_IDS } from '../../support/bench';

const BYTES = times(256, (byte) => byte);
const TAILS = [[], [0x00], [0x41], [0x87], [0xff], [1, 2, 3], [1, 2, 3, 4, 5], [1, 2, 3, 4, 5, 6]];
/** These depend on what came before the frame, which neither the check nor the trace knows. */
const OF_EARLIER_FRAMES = /undefined|before any LPA|1-dot writing/;

const quote = (codes) => `"${toHex(codes)}"`;

function open(id) {
  const chip = chips[id];
  const settings = readSettings(chip, { grids: chip.grids.most }).forChip;
  const { msbFirst, hasCommandPin, answersOn } = chip.bus;
  let violations = [];
  const emulator = chip.createEmulator((violation) => violations.push(violation), settings);
  const frameOf = (bytes, bits = bytes.length * 8) => ({ bytes, bits, command: hasCommandPin });

  function answersWithin({ bytes, bits }) {
    const other = chip.createEmulator(() => {}, settings);
    other.select();
    for (let bit = 0; bit < Math.min(bits, 8); bit++) other.clockRise((bytes[0] >> bit) & 1, false);
    other.clockFall();
    return other.output !== undefined;
  }

  /** Plays a frame from power-on, and tells whether it is reported or starts an answer. */
  function objectsTo(frame) {
    emulator.powerCycle();
    violations = [];
    clockFrames(emulator, msbFirst, [frame]);
    if (answersOn === 'dataOrDataIn' && answersWithin(frame)) return true;
    if (violations.some((violation) => !OF_EARLIER_FRAMES.test(violation))) return true;
    if (answersOn !== 'data') return false;
    emulator.select();
    return emulator.output !== undefined;
  }

  function assertAgreed(frame) {
    const words = chip.commands.describe(frame, quote);
    const name = `${toHex(frame.bytes)} (${frame.bits} bits), "${words}"`;
    if (chip.commands.forbids(frame)) {
      // A later command may hide an earlier one, as standby does a read.
      const starts = frame.bytes.map((_, last) => frameOf(frame.bytes.slice(0, last + 1)));
      assert.ok(objectsTo(frame) || starts.some(objectsTo), `Only raw objects to ${name}`);
    } else {
      assert.doesNotMatch(words, /no command|unknown|undefined|NaN/, name);
      assert.equal(objectsTo(frame), words.includes('doubtful'), name);
    }
  }

  return { chip, emulator, frameOf, objectsTo, assertAgreed };
}

/** What the words claim of the glass. */
const CLAIMS = [
  [/^(\d+) digits$/, ({ rows }, digits) => rows[0].length === +digits],
  [/^(\d+) grids$/, ({ segments }, grids) => segments.length === +grids],
  [
    /^LEDs ([\d ]+) lit$/,
    ({ ports }, lit) => ports === maskOf(lit.split(' ').map((led) => led - 1)),
  ],
  [
    /^display (on|off) at (\d+)\/16$/,
    ({ mode, light }, word, width) => mode === word && Math.round(light * 14) === +width,
  ],
  [/^ports (\d+)$/, ({ ports }, mask) => ports === +mask],
  [/^duty (\d+)\/16$/, ({ duty }, sixteenths) => duty === sixteenths - 8],
  [/^(?:duty|dimmer) (\d+)(\/255|\/1024)?$/, ({ duty }, value) => duty === +value],
  [/^(lights normal|normal mode|display on)$/, ({ mode }) => mode === 'on'],
  [/^(lights|all|display) off$/, ({ mode }) => mode === 'off'],
  [/all on$/, ({ mode }) => mode === 'test'],
  [/^standby$/, ({ mode }) => mode === 'standby'],
  [/^blink (solid|blank)$/, ({ blinkPattern }, pattern) => blinkPattern === pattern],
  [
    /^DCRAM ?([AB]?) from (..), "(..)"$/,
    ({ rows }, row, address, code) => {
      const cell = rows[row === 'B' ? 1 : 0][parseInt(address, 16)];
      return !cell || cell.code === parseInt(code, 16);
    },
  ],
];

describe("raw's check, the trace and the emulator", () => {
  for (const id of CHIP_IDS) {
    it(`agree on every first byte of the ${id}, with whole and cut-off data`, () => {
      const { frameOf, assertAgreed } = open(id);
      assertAgreed(frameOf([]));
      for (const byte of BYTES) {
        for (const tail of TAILS) assertAgreed(frameOf([byte, ...tail]));
        for (const bits of [1, 2, 3, 7]) assertAgreed(frameOf([byte], bits));
        assertAgreed(frameOf([0x41, byte], 13));
        assertAgreed(frameOf([0x41, 0x00, 0x81, byte], 30));
        if (chips[id].bus.hasCommandPin) assertAgreed({ ...byteFrame(byte), command: false });
      }
    });

    it(`agree on every byte after each kind of the ${id}'s commands`, () => {
      const { chip, frameOf, assertAgreed } = open(id);
      const kindOf = (byte) =>
        chip.commands.describe(frameOf([byte]), quote).replace(/"..."?|\b[\dA-F]+\b/g, '');
      const firsts = new Map(BYTES.map((byte) => [kindOf(byte), byte])).values();
      for (const first of firsts) {
        for (const byte of BYTES) {
          assertAgreed(frameOf([first, byte]));
          assertAgreed(frameOf([first, 0x41, byte]));
        }
      }
    });

    it(`agree on what each of the ${id}'s commands does`, () => {
      const { chip, emulator, frameOf, objectsTo } = open(id);
      const glassOfWords = new Map();
      const frames = BYTES.flatMap((byte) => [
        frameOf([byte]),
        frameOf([byte, 0x41]),
        frameOf([0x41, byte], 13),
        ...(chip.bus.isSerialLine ? [1, 2, 3, 4].map((data) => frameOf([0x1f, byte, data])) : []),
      ]);
      let claims = 0;
      for (const frame of frames) {
        const words = chip.commands.describe(frame, quote);
        if (objectsTo(frame)) continue;
        emulator.powerCycle();
        clockFrames(emulator, chip.bus.msbFirst, [frame]);
        const glass = emulator.glass();
        const name = `${toHex(frame.bytes)}, "${words}"`;
        assert.deepEqual(glass, glassOfWords.get(words) ?? glass, name);
        glassOfWords.set(words, glass);
        const claim =
          !words.includes(', ') || words.startsWith('DCRAM')
            ? CLAIMS.find(([pattern]) => pattern.test(words))
            : undefined;
        if (!claim) continue;
        assert.ok(claim[1](glass, ...claim[0].exec(words).slice(1)), name);
        claims++;
      }
      assert.ok(claims > 0);
    });
  }

  const framesOf = (id, hex) =>
    hex.split('/').map((frame) => ({
      ...byteFrame(...(frame.match(/[\dA-F]{2}/g) ?? []).map((byte) => parseInt(byte, 16))),
      command: chips[id].bus.hasCommandPin && !frame.includes('data'),
    }));

  const TAKEN = [
    ['futaba', 'E8 00', 'lights normal'],
    ['futaba', 'EC FF E4 10', 'run, duty 16/255'],
    [
      'futaba',
      'EA 20 41',
      'lights off (doubtful: the next command may be taken as its second byte), DCRAM from 00, "41"',
    ],
    ['futaba', '49 01 02 03 04 05', 'CGRAM from 01, 1 glyph'],
    ['pt6302', '70 80 / 88', 'lights normal, test mode off / test mode off'],
    ['pt6302', '29 01 02 03 04 05', 'CGRAM from 01, 1 glyph'],
    ['msm9201', '51 01', 'CGRAM from 01, 0 glyphs (doubtful: its data are cut off)'],
    [
      'ml9204',
      'A1 01 02 03 04 05',
      'CGRAM B from 01, 1 glyph (doubtful: the address may be ignored)',
    ],
    ['m66004', 'F2', 'all off'],
    ['m66004', 'FD 03 FE 90 90 90 80 41', 'glyph 3, "41"'],
    [
      'm66004',
      'FC / 03 FE / 90 90 / 90 80 F1',
      'glyph so far / glyph 3 so far / glyph 3 so far / glyph 3, normal mode',
    ],
    ['msm9005', 'E1 99 / data 48 / data 69', 'to character 2, display on / "48" / "69"'],
    ['msm9005', 'CF 9F / data 01', 'to character 16, next address / data'],
  ];
  for (const [id, hex, trace] of TAKEN) {
    it(`take ${hex} on the ${id}`, () => {
      const { commands } = chips[id];
      const frames = framesOf(id, hex);
      assert.deepEqual(frames.map(commands.forbids).filter(Boolean), []);
      const lines =
        commands.describeAll?.(frames, quote) ??
        frames.map((frame) => commands.describe(frame, quote));
      assert.equal(lines.join(' / '), trace);
    });
  }

  const REFUSED = [
    ['futaba', 'E8 E9', /every dot/],
    ['futaba', 'E8 00 00', /test mode/],
    ['futaba', '38 41', /last address is 17/],
    ['ml9204', '70 D0', /use read/],
    ['msm9005', '89 A0', /no such command/],
  ];
  for (const [id, hex, cause] of REFUSED) {
    it(`refuse ${hex} on the ${id}`, () =>
      assert.match(chips[id].commands.forbids(framesOf(id, hex)[0]), cause));
  }
});
