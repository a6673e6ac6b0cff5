import assert from 'node:assert/strict';
import { util } from '@node-red/util';
import { ScreenSource } from '../../../../lib/apps/templates/screen-source';
import { readTemplateSettings } from '../../../../lib/apps/templates/settings';
import { templateHostOf } from '../../../../nodes/screen/host';
import { ManualClock } from '../../../support/manual-clock';
import { openSource } from '../../../support/screen-source';

const NOON = Date.UTC(2026, 5, 14, 12);

const shown = (format, value) =>
  openSource({
    template: '{{v}}',
    formats: [{ name: 'v', ...format }],
    locale: 'en-GB',
    timeZone: 'UTC',
  }).say('v', value);

describe('values as sources really send them', () => {
  it('keep a unit that differs from that of the format', () => {
    assert.equal(shown({ unit: 'W' }, '2.35 kW'), '2.35 kW');
    assert.equal(shown({ unit: 'W', autoPrefix: true }, '0.95 kW'), '950 W');
    assert.equal(shown({ unit: '°C' }, '70 °F'), '70 °F');
    for (const text of ['21.5C', '21.5°', '21,5 ℃'])
      assert.equal(shown({ unit: '°C' }, text), '21.5 °C');
  });

  it('give the placeholder for a word that stands for no number', () => {
    for (const word of ['', 'null', 'None', 'undefined', 'UNDEF', '-inf'])
      for (const format of [{ unit: 'W' }, { factor: 2 }, { show: 'duration' }])
        assert.equal(shown(format, word), '--');
    assert.equal(shown({}, 'None'), 'None');
  });

  it('are refused if they look like a number that the factor cannot be applied to', () => {
    for (const text of ['1,234', '1.234,5', '1 234'])
      assert.throws(() => shown({ factor: 0.001 }, text), /\{\{v\}\}/);
  });

  it('keep their unit if they have marks between thousands, and are never compared', () => {
    for (const text of ['1,234', '1.234,5', '12 345']) {
      assert.equal(shown({ unit: 'W', width: 3 }, text), `${text} W`);
      assert.equal(shown({ unit: 'W' }, `${text} kW`), `${text} kW`);
      assert.throws(() => shown({ map: [{ when: '> 5', text: 'On' }] }, text), /use a number/);
      const { say } = openSource({ template: 'On', showWhile: { name: 'v', when: '> 5' } });
      assert.throws(() => say('v', `${text} W`), /use a number/);
    }
    assert.equal(shown({ map: [{ when: '> 1', text: 'On' }] }, '1.234'), 'On');
  });

  it('get a prefix on their unit only if that takes one', () => {
    for (const [unit, text] of [
      ['m³', '1.5k m³'],
      ['hPa', '1.5k hPa'],
      ['km/h', '1.5k km/h'],
      ['mbar', '1.5 bar'],
      ['KB', '1.5 MB'],
      ['kWp', '1.5 MWp'],
      ['lx', '1.5 klx'],
      ['m', '1.5 km'],
    ])
      assert.equal(shown({ unit, autoPrefix: true }, 1500), text);
    assert.equal(shown({ unit: 'm³', autoPrefix: true }, 950), '950 m³');
  });

  it('are compared in seconds if they are shown as a length of time', () => {
    const map = [
      { when: '0', text: 'Never' },
      { when: '> 3600', text: 'Long' },
    ];
    for (const [show, sent, text] of [
      ['ago', NOON - 300_000, '5 min ago'],
      ['ago', '2026-06-14T10:00Z', 'Long'],
      ['ago', 0, 'Never'],
      ['duration', '1T02:03:04', 'Long'],
      ['duration', 'PT5M', '5:00'],
    ])
      assert.equal(shown({ show, map }, sent), text);
  });

  it('may have a zone of whole hours, but no day that its month lacks', () => {
    assert.equal(shown({ show: 'time' }, '2026-06-14 19:32:11+02'), '17:32');
    assert.throws(() => shown({ show: 'date' }, '2026-02-30'), /ISO text/);
  });

  it('lose no whole digit to a width', () => {
    assert.equal(shown({ width: 3 }, '12345 W'), '12345');
    assert.equal(shown({ width: 3 }, 'Kitchen'), 'Kit');
  });

  it('may be moments in microseconds or nanoseconds', () => {
    for (const moment of [NOON * 1e3, NOON * 1e6])
      assert.equal(shown({ show: 'date' }, moment), '14 Jun');
  });

  it('are gone when what held them is null, or their topic is emptied', () => {
    const { say } = openSource({ template: '{{track.title}} {{z/door.contact}}' });
    say('player', { track: { title: 'Air' } });
    for (const nothing of [null, '', Buffer.alloc(0)]) {
      assert.equal(say('z/door', { contact: true }), 'Air true');
      assert.equal(say('z/other', nothing), undefined);
      assert.equal(say('z/door', nothing), 'Air --');
    }
    assert.equal(say('player', { track: null }), '-- --');
  });

  it('do not stop the clock with a null of the same name', () => {
    const { say } = openSource({ template: '{{time.short}} {{v}}', timeZone: 'UTC' });
    assert.equal(say('t', { time: null, v: 1 }), '12:00 1');
  });

  it('fit a condition however it is spelled', () => {
    for (const [when, fitting, other] of [
      ['=> 20', 20, 19],
      ['=< 20', 20, 21],
      ['=== on', 'ON', 'OFF'],
      ["!== 'off'", 'ON', 'OFF'],
      ['"playing"', 'playing', 'idle'],
      ['!= 0', '3 W', '0 W'],
      ['10', '10 °C', '10d'],
    ]) {
      const format = { map: [{ when, text: 'fits' }] };
      assert.deepEqual([shown(format, fitting), shown(format, other)], ['fits', `${other}`], when);
    }
  });

  it("reach a map past an expression, and an expression past a topic's likeness", async () => {
    const settings = readTemplateSettings({
      template: '{{temperature}} {{twice}}',
      formats: [
        {
          name: 'temperature',
          expression: '$value + 1',
          map: [{ when: 'unavailable', text: 'Offline' }],
        },
        { name: 'twice', expression: 'payload.humidity * 2' },
      ],
    });
    const source = new ScreenSource(
      { ...settings, screen: 's' },
      new ManualClock(),
      { error: assert.fail },
      templateHostOf({ util }, {}),
    );
    const payload = { temperature: 'unavailable', humidity: 20 };
    assert.equal((await source.take({ topic: 'temp', payload })).text, 'Offline 40');
  });
});
