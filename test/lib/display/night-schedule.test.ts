import assert from 'node:assert/strict';
import { formatTimeOfDay } from '../../../lib/base/values/time-of-day';
import { isNightAt } from '../../../lib/display/night/schedule';
import { readNightSettings } from '../../../lib/display/night/settings';
import fc from 'fast-check';

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;

describe('the settings of a night', () => {
  const TIMES = {
    '22:00': ['22:00', ' 22 ', 22, '2200', '10pm', '10 PM', '10 p.m.', '22h', '22 Uhr', '22:00:00'],
    '7:30': ['7.30', '07:30', '7,30', '730', '7h30', '7 h 30', '7:30\u202fAM', '７：３０'],
    '0:00': ['0', 0, '24:00', '12am', 'Midnight'],
    '0:15': ['12:15 am', '0.15'],
    '12:00': ['12pm', 'noon', '12'],
  };

  it('reads times as people write them', () => {
    for (const [time, spellings] of Object.entries(TIMES)) {
      for (const nightStart of spellings) {
        assert.equal(formatTimeOfDay(readNightSettings({ nightStart }).nightStart), time);
      }
    }
  });

  it('refuses what is no time, or could be several', () => {
    for (const nightEnd of ['7.5', 7.3, '24:01', '25', '7:60', '13pm', '1 2', '-1', 'dusk', true]) {
      assert.throws(() => readNightSettings({ nightEnd }), /nightEnd cannot be .*such as 22:00/);
    }
  });

  it('refuses equal times, and names one that was given', () => {
    const equal = { nightStart: '22:00', nightEnd: '10pm' };
    assert.throws(() => readNightSettings(equal), /nightEnd .* the night starts at 22:00/);
    assert.throws(() => readNightSettings({ nightStart: '7' }), /nightStart .* ends at 7:00/);
  });

  it('has no night without a time', () => {
    assert.equal(readNightSettings({ nightStart: ' ', nightBrightness: 5 }), undefined);
  });
});

describe('the schedule of a night', () => {
  /** The times, in UTC, at which night falls or ends in the first 8 hours of a day. */
  function changesOn(date, nightStart, nightEnd) {
    const night = readNightSettings({ nightStart, nightEnd, timeZone: 'Europe/Berlin' });
    const isNight = (minute) => isNightAt(Date.parse(date) + minute * MINUTE, night);
    const minutes = Array.from({ length: 48 }, (_, step) => step * 10);
    return minutes.filter((at) => isNight(at) !== isNight(at - 10)).map(formatTimeOfDay);
  }

  it('takes a time that summer time skips for the moment of the jump', () => {
    assert.deepEqual(changesOn('2026-03-29', '2:30', '7:00'), ['1:00', '5:00']);
    assert.deepEqual(changesOn('2026-03-29', '22:00', '2:30'), ['1:00']);
  });

  it('takes the first of a time that comes twice, and does not go back', () => {
    assert.deepEqual(changesOn('2026-10-25', '2:30', '7:00'), ['0:30', '6:00']);
    assert.deepEqual(changesOn('2026-10-25', '22:00', '2:30'), ['0:30']);
  });

  it('agrees at any instant, in any zone, with one who has watched the clock', () => {
    const CHANGES = [
      ['Europe/Berlin', '2026-03-29T01:00Z', '2026-10-25T01:00Z'],
      ['America/New_York', '2026-03-08T07:00Z', '2026-11-01T06:00Z'],
      ['America/Santiago', '2026-04-05T03:00Z', '2026-09-06T04:00Z'],
      ['Australia/Lord_Howe', '2026-04-04T15:00Z', '2026-10-03T15:30Z'],
      ['Antarctica/Troll', '2026-03-29T01:00Z', '2026-10-25T01:00Z'],
    ].flatMap(([zone, ...moments]) => moments.map((moment) => [zone, Date.parse(moment)]));
    const anywhere = fc.tuple(
      fc.constantFrom(...Intl.supportedValuesOf('timeZone')),
      fc
        .integer({ min: Date.UTC(2025, 0) / MINUTE, max: Date.UTC(2035, 0) / MINUTE })
        .map((at) => at * MINUTE),
    );
    const near = fc.integer({ min: -150, max: 150 });
    const property = fc.property(
      fc.oneof(fc.constantFrom(...CHANGES), anywhere),
      fc.tuple(near, near, fc.integer({ min: 1, max: 1439 }), fc.boolean(), fc.nat(MINUTE - 1)),
      ([timeZone, moment], [minutesOn, edgeOn, length, isStart, ms]) => {
        const format = new Intl.DateTimeFormat('sv', {
          timeZone,
          dateStyle: 'short',
          timeStyle: 'short',
        });
        const said = (at) => Date.parse(`${format.format(at).replace(' ', 'T')}Z`);
        const edge = ((said(moment) + edgeOn * MINUTE) % DAY) / MINUTE;
        const other = (edge + length) % 1440;
        const [nightStart, nightEnd] = isStart ? [edge, other] : [other, edge];

        const instant = moment + minutesOn * MINUTE;
        let reached = said(instant - 180 * MINUTE) - DAY;
        let isNight;
        for (let at = instant - 180 * MINUTE; at <= instant; at += MINUTE) {
          for (const wall = said(at); reached < wall;) {
            reached += MINUTE;
            if (reached % DAY === nightStart * MINUTE) isNight = true;
            if (reached % DAY === nightEnd * MINUTE) isNight = false;
          }
        }
        assert.equal(isNightAt(instant + ms, { nightStart, nightEnd, timeZone }), isNight);
      },
    );
    fc.assert(property, { seed: 2200, numRuns: 200 });
  });
});
