import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { chips } from '../../../../lib';
import { BRIDGE_FULL, faults } from '../../../../lib/links/bridge/faults';
import { gpioFaults } from '../../../../lib/links/gpio/faults';
import { Presence } from '../../../../lib/display/presence';

const pageOf = (name) => readFileSync(`docs/${name}.md`, 'utf8').replace(/ +/g, ' ');
const withAnyPin = (text) => text.replace(/pin \d+/g, 'pin N');

describe("the docs of a computer's own pins", () => {
  it('have a row for each status', () => {
    const firstCells = withAnyPin(
      pageOf('troubleshooting')
        .match(/^\|[^|]*/gm)
        .join(),
    );
    const { busy, refused, ...others } = gpioFaults;
    const shown = [
      ...Object.values(others).map((make) => make(['path'], ['other'], 1)),
      busy('csPin', 1, ''),
      refused('csPin', 1, ''),
      faults.clash('csPin', 1, 'dataPin'),
      faults.unexpected('gpio', ''),
      BRIDGE_FULL,
      new Presence('chip', undefined, undefined).faultFor('power'),
    ];
    const missing = shown
      .map(({ summary }) => withAnyPin(summary))
      .filter((summary) => !firstCells.includes(`\`${summary}\``));
    assert.deepEqual(missing, []);
  });

  it("warn of each drawn resistor that works against a MOSFET shifter's pull-ups", () => {
    const PULL_UP_OHMS = 10_000;
    // With the line low, the pull-ups of both sides and the Pi's own all feed it.
    const feeds = [
      [5, PULL_UP_OHMS],
      [3.3, PULL_UP_OHMS],
      [3.3, 50_000],
    ];
    const amperes = feeds.reduce((sum, [volts, ohms]) => sum + volts / ohms, 0);
    const siemens = feeds.reduce((sum, [, ohms]) => sum + 1 / ohms, 0);
    const page = pageOf('raspberry-pi');
    const pins = Object.values(chips).flatMap(({ wiring }) => Object.values(wiring?.pins ?? {}));
    const expected = pins.flatMap(({ name, seriesOhms, pull }) => {
      if (pull && pull.to !== 'logic') return `\\| ${pull.ohms / 1000} kΩ from ${name} to ground`;
      if (!seriesOhms) return [];
      const low = (amperes / (siemens + 1 / seriesOhms)).toFixed(1);
      return `\\| ${seriesOhms / 1000} kΩ in .* A low is ${low} V`;
    });
    assert.ok(expected.length > 0);
    for (const row of expected) assert.match(page, new RegExp(row));
  });
});
